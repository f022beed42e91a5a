#include "core/io/graphs/property_graph.h"

#include <ranges>

#include "base/words.h"
#include "core/io/bytes/limits.h"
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
  const std::string_view value = Trimmed(property.value);
  if (IsMissing(value) || Lower(value) == "nan") return std::nullopt;
  if (const std::optional<double> number = NumberReader().Read(value))
    return number;
  return text_.ErrorAt(text_.LineAt(place),
                       "{} must be a finite number, and is {}",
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
  if (key.empty() || key == options_.name_attribute) return absl::OkStatus();
  Column& column = columns_[key];
  if (key == options_.label_attribute) {
    LODE_ASSIGN_OR_RETURN(const std::string label,
                          Clean(place, property.value));
    graph_.SetLabel(v, label);
  }
  if (key == options_.items_attribute) {
    for (const std::string_view part :
         SplitItems(property.value, options_.item_separator)) {
      LODE_ASSIGN_OR_RETURN(const std::string item, Clean(place, part));
      if (!item.empty()) graph_.AddItem(v, item);
    }
  }
  column.has_text |= key == options_.label_attribute ||
                     key == options_.items_attribute ||
                     (!property.is_number && !IsMissing(property.value));
  if (column.has_text) return absl::OkStatus();
  LODE_ASSIGN_OR_RETURN(const std::optional<double> number,
                        NumberOf(place, property));
  if (number) column.numbers.emplace_back(v, *number);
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
  std::string label;
  std::optional<double> weight;
  for (const Property& property : properties) {
    if (!edge_keys_.contains(property.key)) edge_keys_.emplace(property.key);
    const auto is = [&](const std::string& chosen, auto is_usual) {
      return chosen.empty() ? is_usual(ColumnKey(property.key))
                            : property.key == chosen;
    };
    if (is(options_.edge_label_column, IsEdgeLabelKey)) {
      LODE_ASSIGN_OR_RETURN(label, Clean(place, property.value));
    }
    if (options_.min_weight && is(options_.weight_column, IsWeightKey)) {
      LODE_ASSIGN_OR_RETURN(weight, NumberOf(place, property));
    }
  }
  if (weight < options_.min_weight) {
    ++weak_;
    return absl::OkStatus();
  }
  directed_ += is_directed ? 1 : 0;
  graph_.AddEdge(u->second, v->second, label);
  return absl::OkStatus();
}

absl::Status PropertyGraph::Finish() {
  if (graph_.vertices().size() == 0)
    return text_.Error("it is empty: it has no nodes");
  const auto check = [&](std::string_view field, const std::string& key,
                         const auto& all, const auto& names) {
    if (key.empty() || all.contains(key)) return absl::OkStatus();
    return text_.Error("`{}` is {}, but the keys in use are {}", field,
                       Quoted(key),
                       all.empty() ? "none" : QuotedList(names, 20));
  };
  const auto keys = std::views::keys(columns_);
  LODE_RETURN_IF_ERROR(
      check("label_attribute", options_.label_attribute, columns_, keys));
  LODE_RETURN_IF_ERROR(
      check("items_attribute", options_.items_attribute, columns_, keys));
  LODE_RETURN_IF_ERROR(check("edge_label_column", options_.edge_label_column,
                             edge_keys_, edge_keys_));
  if (options_.min_weight &&
      std::ranges::none_of(edge_keys_, IsWeightKey, ColumnKey)) {
    const std::string key =
        options_.weight_column.empty() ? "weight" : options_.weight_column;
    LODE_RETURN_IF_ERROR(check("weight_column", key, edge_keys_, edge_keys_));
  }
  LODE_RETURN_IF_ERROR(
      check("weight_column", options_.weight_column, edge_keys_, edge_keys_));

  std::vector<std::string_view> unused;
  size_t attributes = 0;
  for (const auto& [key, column] : columns_) {
    if (key == options_.label_attribute || key == options_.items_attribute)
      continue;
    if (column.has_text || column.numbers.empty()) {
      unused.push_back(key);
      continue;
    }
    LODE_RETURN_IF_ERROR(
        CheckAttributeCells(++attributes, graph_.vertices().size()));
    for (const auto& [v, number] : column.numbers)
      graph_.SetAttribute(v, key, number);
  }
  // As igraph writes it.
  if (std::ranges::count(unused, "name") > 0) {
    text_.Warn(
        "the nodes have a key \"name\", but are not named by it; "
        "`name_attribute` name does that");
  }
  if (!unused.empty()) text_.Detail("unused keys {}", QuotedList(unused, 10));
  if (directed_ > 0)
    text_.Warn("{} with a direction, which is ignored",
               Counted(directed_, "edge"));
  if (weak_ > 0) text_.Detail("{} below `min_weight`", Counted(weak_, "edge"));
  return absl::OkStatus();
}

}  // namespace lode
