// XML as a tree, for programs that use the library. A tree's memory is not
// counted, so Lode's own readers stream with XmlReader.

#ifndef LODE_CORE_IO_BYTES_XML_H_
#define LODE_CORE_IO_BYTES_XML_H_

#include <cstdint>
#include <string>
#include <string_view>

#include <absl/status/status.h>
#include <pugixml.hpp>

#include "core/io/bytes/text.h"

namespace lode {

// Refuses a document that declares entities, or is nested too deeply.
absl::Status ParseXml(const Text& text, pugi::xml_document& document);

// Without its namespace's prefix.
std::string_view LocalName(const pugi::xml_node& node);

// The first child of that local name, or the null node.
pugi::xml_node Child(const pugi::xml_node& node, std::string_view name);

// All the text within the node.
std::string TextWithin(const pugi::xml_node& node);

}  // namespace lode

#endif  // LODE_CORE_IO_BYTES_XML_H_
