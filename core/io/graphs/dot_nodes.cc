#include "core/io/graphs/dot_nodes.h"

#include <utility>

#include <re2/re2.h>

#include "base/afford.h"
#include "core/io/graphs/property_list.h"

namespace lode {
namespace {

// Graphviz's own, whose numbers are no data.
bool IsDotDrawingKey(std::string_view key) {
  static const RE2 kKey(
      "width|height|area|z|margin|(font|fixed)size|penwidth|peripheries|sides|"
      "skew|distortion|orientation|regular|pin|(fill|font)?color|gradientangle|"
      "samplepoints|showboxes|sortv|layer|id|x?label|tooltip");
  return RE2::FullMatch(key, kKey);
}

}  // namespace

DotAttributes Overlaid(const DotAttributes& defaults, DotAttributes own) {
  Afford();
  own.insert(defaults.begin(), defaults.end());
  return own;
}

absl::StatusOr<VertexId> DotNodes::Mention(size_t place, std::string_view id,
                                           const DotDefaults& defaults) {
  const VertexId v = graph_.Mention(place, id);
  if (graph_.node_count() == nodes_.size()) return v;
  if (nodes_.empty()) first_ = v;
  Append(nodes_, {place, id, defaults});
  return graph_.Declare(place, id);
}

void DotNodes::Set(VertexId v, const DotAttributes& attributes) {
  for (const auto& [key, value] : attributes) {
    Afford();
    nodes_[v - first_].own[key] = value;
  }
}

absl::Status DotNodes::Describe() {
  VertexId v = first_;
  for (Node& node : std::exchange(nodes_, {})) {
    PropertyList values;
    for (const auto& [key, value] :
         Overlaid(*node.defaults, std::move(node.own))) {
      values.Add(key, value == "\\N" ? node.id : value,
                 AnyNumber(value) && !IsDotDrawingKey(key));
    }
    LODE_RETURN_IF_ERROR(graph_.Describe(node.place, v++, values.all()));
  }
  return absl::OkStatus();
}

}  // namespace lode
