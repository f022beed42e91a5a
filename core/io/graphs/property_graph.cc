#include "core/io/graphs/property_graph.h"

#include <cmath>
#include <ranges>
#include <utility>

#include "base/afford.h"
#include "base/words.h"
#include "core/io/bytes/limits.h"
#include "core/io/graphs/directions.h"
#include "core/io/graphs/property_list.h"
#include "core/io/table/numbers.h"
#include "core/io/table/table.h"

namespace lode {

absl::StatusOr<std::string> PropertyGraph::Clean(size_t place,
                                                 std::string_view text) const {
  if (std::optional<std::string> name = CleanName(text))
    return *std::move(name);
  return text_.ErrorAt(text_.LineAt(place), "a name passes the limit of {}",
                       Counted(kMaxNameBytes, "byte"));
}

absl::StatusOr<std::optional<double>> PropertyGraph::NumberOf(
    size_t place, const Property& property) const {
  if (const std::optional<double> number = AnyNumber(property.value))
    return std::isnan(*number) ? std::nullopt : number;
  LODE_ASSIGN_OR_RETURN(const std::string value, Clean(place, property.value));
  if (IsMissing(value)) return std::nullopt;
  return text_.ErrorAt(text_.LineAt(place), "{} must be a number, and is {}",
                       Quoted(property.key), Quoted(value));
}

absl::Status PropertyGraph::BeginGraph(std::string_view name) {
  LODE_ASSIGN_OR_RETURN(const std::string clean, Clean(0, name));
  graph_.SelectGraph(graph_count_);
  graph_.NameGraph(clean.empty() ? std::to_string(graph_count_) : clean);
  ++graph_count_;
  ids_.clear();
  return absl::OkStatus();
}

absl::Status PropertyGraph::AddVertex(size_t place, std::string_view id,
                                      std::string_view name,
                                      const Properties& properties) {
  if (!options_.name_attribute.empty()) {
    const auto found =
        std::ranges::find(properties, options_.name_attribute, &Property::key);
    if (found == properties.end()) {
      return text_.ErrorAt(text_.LineAt(place),
                           "the node lacks {}, the `name_attribute`",
                           Quoted(options_.name_attribute));
    }
    name = found->value;
  }
  LODE_ASSIGN_OR_RETURN(const std::string clean, Clean(place, name));
  if (clean.empty())
    return text_.ErrorAt(text_.LineAt(place), "the node has no id");
  const VertexId v = graph_.vertices().size();
  MakeRoomInTable(ids_);
  if (graph_.AddVertex(clean) != v || !ids_.emplace(Trimmed(id), v).second) {
    return text_.ErrorAt(text_.LineAt(place), "node {} is declared twice",
                         Quoted(clean));
  }
  for (const Property& property : properties)
    LODE_RETURN_IF_ERROR(AddProperty(place, v, property));
  return absl::OkStatus();
}

absl::Status PropertyGraph::AddProperty(size_t place, VertexId v,
                                        const Property& property) {
  LODE_ASSIGN_OR_RETURN(const std::string key, Clean(place, property.key));
  if (key.empty()) return absl::OkStatus();
  const bool is_label = key == options_.label_attribute;
  const bool is_items = key == options_.items_attribute;
  if (key == options_.name_attribute && !is_label && !is_items)
    return absl::OkStatus();
  Afford();
  Column& column = columns_[key];
  if (is_label) {
    LODE_ASSIGN_OR_RETURN(const std::string label,
                          Clean(place, property.value));
    graph_.SetLabel(v, label);
  }
  if (is_items) {
    for (const std::string_view part :
         SplitItems(property.value, options_.item_separator)) {
      LODE_ASSIGN_OR_RETURN(const std::string item, Clean(place, part));
      if (!item.empty()) graph_.AddItem(v, item);
    }
  }
  column.has_text |= is_label || is_items ||
                     (!property.is_number && !IsMissing(property.value));
  if (column.has_text) return absl::OkStatus();
  LODE_ASSIGN_OR_RETURN(const std::optional<double> number,
                        NumberOf(place, property));
  if (!number) return absl::OkStatus();
  if (std::isfinite(*number)) {
    Append(column.numbers, {v, *number});
  } else if (column.infinities++ == 0) {
    column.first_infinity = place;
  }
  return absl::OkStatus();
}

absl::Status PropertyGraph::AddEdge(size_t place, std::string_view source,
                                    std::string_view target, bool is_directed,
                                    const Properties& properties) {
  const auto u = ids_.find(std::string(Trimmed(source)));
  const auto v = ids_.find(std::string(Trimmed(target)));
  if (u == ids_.end() || v == ids_.end()) {
    return text_.ErrorAt(text_.LineAt(place),
                         "the edge ends at {}, which no node declares",
                         Quoted(u == ids_.end() ? source : target));
  }
  return Join(place, u->second, v->second, is_directed, properties);
}

const PropertyGraph::EdgeKey& PropertyGraph::EdgeKeyOf(std::string_view key) {
  if (const auto known = edge_keys_.find(key); known != edge_keys_.end())
    return known->second;
  const auto is = [&](const std::string& chosen, auto is_usual) {
    return chosen.empty() ? is_usual(ColumnKey(key)) : key == chosen;
  };
  Afford(key.size());
  return edge_keys_[std::string(key)] = {
             is(options_.edge_label_column, IsEdgeLabelKey),
             options_.min_weight && is(options_.weight_column, IsWeightKey)};
}

absl::Status PropertyGraph::Join(size_t place, VertexId u, VertexId v,
                                 std::optional<bool> is_directed,
                                 const Properties& properties) {
  std::string label;
  std::optional<double> weight;
  for (const Property& property : properties) {
    const EdgeKey& key = EdgeKeyOf(property.key);
    if (key.is_label) {
      LODE_ASSIGN_OR_RETURN(label, Clean(place, property.value));
    }
    if (key.is_weight) {
      LODE_ASSIGN_OR_RETURN(weight, NumberOf(place, property));
    }
  }
  if (weight < options_.min_weight) {
    ++weak_;
    return absl::OkStatus();
  }
  if (!is_directed) ++unsettled_;
  if (is_directed == true) ++directed_;
  graph_.AddEdge(u, v, label);
  if (is_directed == false) graph_.MarkUndirected(1);
  return absl::OkStatus();
}

void PropertyGraph::SettleDirections(bool are_directed) {
  if (are_directed) directed_ += unsettled_;
  if (!are_directed) graph_.MarkUndirected(unsettled_);
  unsettled_ = 0;
}

absl::Status PropertyGraph::CheckChosenKeys() const {
  const auto check = [&](std::string_view field, const std::string& key,
                         const auto& all) {
    if (key.empty() || all.contains(key)) return absl::OkStatus();
    return text_.Error(
        "`{}` is {}, but the keys in use are {}", field, Quoted(key),
        all.empty() ? "none" : QuotedList(std::views::keys(all), 20));
  };
  LODE_RETURN_IF_ERROR(
      check("label_attribute", options_.label_attribute, columns_));
  LODE_RETURN_IF_ERROR(
      check("items_attribute", options_.items_attribute, columns_));
  LODE_RETURN_IF_ERROR(
      check("edge_label_column", options_.edge_label_column, edge_keys_));
  const bool lacks_weight =
      options_.min_weight && options_.weight_column.empty() &&
      std::ranges::none_of(std::views::values(edge_keys_), &EdgeKey::is_weight);
  return check("weight_column",
               lacks_weight ? "weight" : options_.weight_column, edge_keys_);
}

absl::Status PropertyGraph::AddAttributes() {
  constexpr size_t kMaxWarnings = 10;
  std::vector<std::string_view> unused;
  size_t attributes = 0;
  size_t warnings = 0;
  for (auto& [key, column] : columns_) {
    if (key == options_.label_attribute || key == options_.items_attribute)
      continue;
    if (column.has_text || column.numbers.empty()) {
      Append(unused, key);
      continue;
    }
    LODE_RETURN_IF_ERROR(
        CheckAttributeCells(++attributes, graph_.vertices().size()));
    for (const auto& [v, number] : std::exchange(column.numbers, {}))
      graph_.SetAttribute(v, key, number);
    if (column.infinities > 0 && warnings++ < kMaxWarnings) {
      text_.WarnOf({column.infinities, text_.LineAt(column.first_infinity)},
                   "infinite value",
                   fmt::format("of {} read as missing", Quoted(key)));
    }
  }
  // As igraph and Cytoscape write it.
  if (std::ranges::count(unused, "name") > 0) {
    text_.Warn(
        "the nodes have a key \"name\", but are not named by it; "
        "`name_attribute` name does that");
  }
  if (!unused.empty()) text_.Detail("unused keys {}", QuotedList(unused, 10));
  return absl::OkStatus();
}

absl::Status PropertyGraph::Finish() {
  if (graph_.vertices().size() == 0)
    return text_.Error("it is empty: it has no nodes");
  LODE_RETURN_IF_ERROR(CheckChosenKeys());
  LODE_RETURN_IF_ERROR(AddAttributes());
  if (directed_ > 0 && !graph_.is_directed())
    text_.Warn("{} with a direction, which is ignored; {}",
               Counted(directed_, "edge"), kDirectedHint);
  if (weak_ > 0) text_.Detail("{} below `min_weight`", Counted(weak_, "edge"));
  return absl::OkStatus();
}

}  // namespace lode
