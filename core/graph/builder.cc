#include "core/graph/builder.h"

#include <algorithm>
#include <array>
#include <limits>
#include <numeric>

#include <fmt/core.h>

#include "base/afford.h"
#include "base/words.h"

namespace lode {
namespace {

// How many edges had some flaw, and which of them was added first.
struct Tally {
  void Add(uint32_t edge) {
    ++count;
    first = std::min(first, edge);
  }

  uint64_t count = 0;
  uint32_t first = std::numeric_limits<uint32_t>::max();
};

// What joins two vertices, of which `u` is the lower.
struct Joint {
  VertexId u;
  VertexId v;
  LabelId label;  // The first edge's, whichever way it runs.
};

// Beside it in a directed graph: the labels from `u`, and from `v`.
using Ways = std::array<LabelId, 2>;

enum class Repeat { kNone, kSame, kRelabelled };

// Gives each way that `is_taken` the label, unless it has one.
Repeat Take(Ways& ways, std::array<bool, 2> is_taken, LabelId label) {
  bool is_new = false;
  bool differs = false;
  for (size_t way = 0; way < ways.size(); ++way) {
    if (!is_taken[way]) continue;
    is_new |= ways[way] == kNoEdge;
    if (ways[way] == kNoEdge) ways[way] = label;
    differs |= ways[way] != label;
  }
  if (differs) return Repeat::kRelabelled;
  return is_new ? Repeat::kNone : Repeat::kSame;
}

// Moves the table into place, and returns the new id of each old one.
std::vector<uint32_t> SortInto(const NameInterner& names, NameTable& table) {
  NameInterner::Sorted sorted = names.Sort();
  table = std::move(sorted.table);
  return std::move(sorted.ids);
}

}  // namespace

GraphBuilder::GraphBuilder() {
  vertex_label_names_.Intern("");
  edge_label_names_.Intern("");
}

void GraphBuilder::SelectGraph(uint32_t number) {
  graph_ = number;
  if (number == graph_names_.size()) Append(graph_names_, {});
  key_ = "\xFF";
  for (int shift = 24; shift >= 0; shift -= 8)
    key_ += static_cast<char>(number >> shift);
}

void GraphBuilder::NameGraph(std::string_view name) {
  graph_names_[graph_] = name;
}

void GraphBuilder::AddEdge(VertexId u, VertexId v, std::string_view label) {
  Append(edges_,
         {u, v, label.empty() ? kNoLabel : edge_label_names_.Intern(label)});
}

void GraphBuilder::MarkUndirected(size_t count) {
  if (count == 0) return;
  size_t first = edges_.size() - std::min(count, edges_.size());
  for (; !undirected_.empty() && undirected_.back().second >= first;
       undirected_.pop_back())
    first = std::min(first, undirected_.back().first);
  Append(undirected_, {first, edges_.size()});
}

bool GraphBuilder::IsUndirected(size_t edge) const {
  const auto run = std::ranges::upper_bound(undirected_, edge, {},
                                            &std::pair<size_t, size_t>::second);
  return run != undirected_.end() && run->first <= edge;
}

void GraphBuilder::AddItem(VertexId v, std::string_view item) {
  Append(items_, {v, item_names_.Intern(item)});
}

void GraphBuilder::SetLabel(VertexId v, std::string_view label) {
  Append(labels_, {v, vertex_label_names_.Intern(label)});
}

void GraphBuilder::SetAttribute(VertexId v, std::string_view attribute,
                                double value) {
  Append(values_, {v, attribute_names_.Intern(attribute), value});
}

void GraphBuilder::SetProperty(std::string_view name, std::string_view value) {
  if (value.empty()) return;
  Append(properties_,
         {property_names_.Intern(name), graph_, property_texts_.Intern(value)});
}

bool GraphBuilder::DropProperty(std::string_view name) {
  const std::optional<PropertyId> property = property_names_.Find(name);
  return property && std::erase_if(properties_, [&](const PropertyValue& one) {
                       return one.property == *property;
                     }) > 0;
}

size_t GraphBuilder::CountEdgesAt(VertexId v) const {
  return std::ranges::count_if(
      edges_, [v](const Edge& edge) { return edge.u == v || edge.v == v; });
}

Graph GraphBuilder::Build(std::vector<std::string>& warnings) && {
  Graph::Arrays arrays;
  const Ids vertex_ids = BuildVertices(arrays);
  BuildEdges(vertex_ids, arrays, warnings);
  BuildItems(vertex_ids, arrays);
  BuildLabels(vertex_ids, arrays);
  BuildAttributes(vertex_ids, arrays);
  BuildProperties(arrays);
  if (molecular_mark_ != 0) arrays.molecular = {molecular_mark_};
  return Graph(std::move(arrays));
}

GraphBuilder::Ids GraphBuilder::BuildVertices(Graph::Arrays& arrays) {
  NameTable keys;
  Ids ids = SortInto(vertices_, keys);
  vertices_ = {};
  arrays.graph_starts = Filled<VertexId>(graph_names_.size() + 1);
  for (VertexId v = 0; v < keys.size(); ++v) {
    const size_t prefix = keys[v].starts_with('\xFF') ? kPrefixBytes : 0;
    uint32_t graph = 0;
    for (size_t i = 1; i < prefix; ++i)
      graph = graph << 8 | static_cast<uint8_t>(keys[v][i]);
    ++arrays.graph_starts[graph + 1];
    arrays.vertex_names.Add(keys[v].substr(prefix));
  }
  std::partial_sum(arrays.graph_starts.begin(), arrays.graph_starts.end(),
                   arrays.graph_starts.begin());

  absl::flat_hash_map<std::string, uint32_t> uses;
  for (std::string name : graph_names_) {
    MakeRoomInTable(uses);
    while (const uint32_t earlier = uses[name]++)
      name += fmt::format(" ({})", earlier + 1);
    arrays.graph_names.Add(name);
  }
  return ids;
}

void GraphBuilder::BuildEdges(const Ids& vertex_ids, Graph::Arrays& arrays,
                              std::vector<std::string>& warnings) {
  const Ids label_ids = SortInto(edge_label_names_, arrays.edge_label_names);
  for (Edge& edge : edges_) {
    edge = {vertex_ids[edge.u], vertex_ids[edge.v], label_ids[edge.label]};
  }

  // Each edge under its lower end, as (higher end, place in edges_).
  using Upward = std::pair<VertexId, uint32_t>;
  auto upward = Rows<Upward>::Group(vertex_ids.size(), [&](auto add) {
    for (uint32_t e = 0; e < edges_.size(); ++e) {
      const auto [low, high] = std::minmax(edges_[e].u, edges_[e].v);
      add(low, Upward(high, e));
    }
  });

  Tally loops;
  Tally repeats;
  Tally relabelled;
  const bool labelled = label_ids.size() > 1;
  std::vector<Joint> kept;
  std::vector<Ways> ways;
  MakeRoom(kept, edges_.size());
  MakeRoom(ways, is_directed_ ? edges_.size() : 0);
  for (VertexId u = 0; u < upward.size(); ++u) {
    std::ranges::sort(upward[u]);
    for (const auto& [v, e] : upward[u]) {
      const LabelId label = labelled ? edges_[e].label : kNoLabel;
      if (u == v) {
        loops.Add(e);
        continue;
      }
      Repeat repeat = Repeat::kNone;
      if (kept.empty() || kept.back().u != u || kept.back().v != v) {
        kept.push_back({u, v, label});
        if (is_directed_) ways.push_back({kNoEdge, kNoEdge});
      } else {
        repeat =
            kept.back().label == label ? Repeat::kSame : Repeat::kRelabelled;
      }
      if (is_directed_) {
        const bool is_both = IsUndirected(e);
        repeat = Take(
            ways.back(),
            {is_both || edges_[e].u == u, is_both || edges_[e].u == v}, label);
      }
      if (repeat == Repeat::kSame) repeats.Add(e);
      if (repeat == Repeat::kRelabelled) relabelled.Add(e);
    }
  }

  const auto warn = [&](const Tally& tally, std::string_view what) {
    if (tally.count == 0) return;
    const Edge& edge = edges_[tally.first];
    const auto graph = std::ranges::upper_bound(arrays.graph_starts, edge.u) -
                       arrays.graph_starts.begin() - 1;
    warnings.push_back(fmt::format(
        "{} {}, first {} {} {}{}", Counted(tally.count, "edge"), what,
        Quoted(arrays.vertex_names[edge.u]), is_directed_ ? "->" : "-",
        Quoted(arrays.vertex_names[edge.v]),
        is_collection() ? " in graph " + Quoted(arrays.graph_names[graph])
                        : ""));
  };
  warn(loops, "dropped for joining a vertex to itself");
  if (!expects_repeats_)
    warn(repeats, is_directed_ ? "merged as repeated"
                               : "merged as repeated or reversed");
  warn(relabelled, "repeated with another label (the first label stays)");
  upward = {};
  edges_ = std::vector<Edge>();

  // `kept` is sorted, so each row fills in order: lower neighbours first.
  arrays.neighbors = Rows<VertexId>::Group(vertex_ids.size(), [&](auto add) {
    for (const Joint& edge : kept) {
      add(edge.u, edge.v);
      add(edge.v, edge.u);
    }
  });
  if (is_directed_) {
    arrays.directed = {1};
    arrays.out_labels = Rows<LabelId>::Group(vertex_ids.size(), [&](auto add) {
                          for (size_t i = 0; i < kept.size(); ++i) {
                            add(kept[i].u, ways[i][0]);
                            add(kept[i].v, ways[i][1]);
                          }
                        }).values;
  }
  if (!labelled) return;
  arrays.edge_labels = Rows<LabelId>::Group(vertex_ids.size(), [&](auto add) {
                         for (const Joint& edge : kept) {
                           add(edge.u, edge.label);
                           add(edge.v, edge.label);
                         }
                       }).values;
}

void GraphBuilder::BuildItems(const Ids& vertex_ids, Graph::Arrays& arrays) {
  const Ids item_ids = SortInto(item_names_, arrays.item_names);
  auto held = Rows<ItemId>::Group(vertex_ids.size(), [&](auto add) {
    for (const auto& [v, item] : items_) add(vertex_ids[v], item_ids[item]);
  });
  MakeRoom(arrays.items.values, held.values.size());
  for (VertexId v = 0; v < held.size(); ++v) {
    std::ranges::sort(held[v]);
    std::ranges::unique_copy(held[v], std::back_inserter(arrays.items.values));
    arrays.items.EndRow();
  }
}

void GraphBuilder::BuildLabels(const Ids& vertex_ids, Graph::Arrays& arrays) {
  const Ids ids = SortInto(vertex_label_names_, arrays.vertex_label_names);
  arrays.vertex_labels = Filled(vertex_ids.size(), kNoLabel);
  for (const auto& [v, label] : labels_) {
    arrays.vertex_labels[vertex_ids[v]] = ids[label];
  }
}

void GraphBuilder::BuildAttributes(const Ids& vertex_ids,
                                   Graph::Arrays& arrays) {
  const Ids ids = SortInto(attribute_names_, arrays.attribute_names);
  arrays.attributes = Filled(ids.size() * vertex_ids.size(),
                             std::numeric_limits<double>::quiet_NaN());
  for (const Value& value : values_) {
    const size_t column = ids[value.attribute] * vertex_ids.size();
    arrays.attributes[column + vertex_ids[value.vertex]] = value.value;
  }
}

void GraphBuilder::BuildProperties(Graph::Arrays& arrays) {
  const Ids ids = SortInto(property_names_, arrays.property_names);
  const Ids text_ids = SortInto(property_texts_, arrays.property_texts);
  // Under each property, as (graph, place in properties_).
  using Given = std::pair<uint32_t, uint32_t>;
  auto given = Rows<Given>::Group(ids.size(), [&](auto add) {
    for (uint32_t i = 0; i < properties_.size(); ++i)
      add(ids[properties_[i].property], Given(properties_[i].graph, i));
  });
  MakeRoom(arrays.property_graphs.values, properties_.size());
  MakeRoom(arrays.property_values, properties_.size());
  for (PropertyId p = 0; p < given.size(); ++p) {
    const std::span<Given> row = given[p];
    std::ranges::sort(row);
    for (size_t i = 0; i < row.size(); ++i) {
      const auto [graph, place] = row[i];
      if (i + 1 < row.size() && row[i + 1].first == graph) continue;
      arrays.property_graphs.values.push_back(graph);
      arrays.property_values.push_back(text_ids[properties_[place].text]);
    }
    arrays.property_graphs.EndRow();
  }
}

}  // namespace lode
