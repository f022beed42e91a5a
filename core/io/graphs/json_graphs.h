// Internal: not part of Lode's public interface.

// The forms in which JSON holds a graph, and what they share.

#ifndef LODE_CORE_IO_GRAPHS_JSON_GRAPHS_H_
#define LODE_CORE_IO_GRAPHS_JSON_GRAPHS_H_

#include <initializer_list>
#include <string>
#include <string_view>

#include "core/io/graphs/graph_draft.h"
#include "core/io/graphs/json_records.h"
#include "core/io/graphs/property_list.h"

namespace lode {

// A list is what NetworkX makes of a tuple, and is named as Python prints that,
// so that the node has the same name in every format.
std::string JsonId(const JsonValue& value);

// A list gives each of its values, and none of them is an attribute.
void AddJsonValue(std::string_view key, const JsonValue& value,
                  PropertyList& list);
PropertyList JsonMembers(const JsonValue& object,
                         std::initializer_list<std::string_view> but);

// Each reads one graph, and ends it.
absl::Status ReadNodeLink(const JsonRecords& json, const Text& text,
                          GraphDraft& graph);
absl::Status ReadCytoscapeJs(const JsonRecords& json, const Text& text,
                             GraphDraft& graph);
absl::Status ReadCx(const JsonRecords& json, const Text& text,
                    GraphDraft& graph);

}  // namespace lode

#endif  // LODE_CORE_IO_GRAPHS_JSON_GRAPHS_H_
