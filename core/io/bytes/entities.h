// Internal: not part of Lode's public interface.

// References such as &amp; and &#233;, which GML, Pajek and DOT take from XML.

#ifndef LODE_CORE_IO_BYTES_ENTITIES_H_
#define LODE_CORE_IO_BYTES_ENTITIES_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace lode {

struct Entity {
  int32_t code;
  size_t size;  // From the "&" to the ";".
};

// The one that `text` starts with: a character's number, or a name of XML's.
std::optional<Entity> EntityAt(std::string_view text);

// An "&" that opens no entity stays as it is.
std::string WithoutEntities(std::string_view text);

}  // namespace lode

#endif  // LODE_CORE_IO_BYTES_ENTITIES_H_
