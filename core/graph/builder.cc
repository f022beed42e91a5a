#include "core/graph/builder.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <functional>
#include <limits>
#include <numeric>
#include <stdexcept>

#include <absl/container/flat_hash_map.h>
#include <fmt/core.h>

#include "base/afford.h"
#include "base/words.h"
#include "core/graph/grouping.h"
#include "core/search/parallel.h"

namespace lode {
namespace {

// Beside a joint in a directed graph: the labels from `u`, and from `v`.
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

// Those whose lower ends lie in one bucket of vertices, sorted.
struct alignas(128) GraphBuilder::Joints {
  // How many edges had some flaw, and which of them was added first.
  struct Tally {
    void Add(uint32_t edge) {
      ++count;
      first = std::min(first, edge);
    }
    void Add(const Tally& other) {
      count += other.count;
      first = std::min(first, other.first);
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

  std::vector<Joint> kept;
  std::vector<Ways> ways;
  Tally loops;
  Tally repeats;
  Tally relabelled;
};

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
  size_t count = 0;
  for (size_t block = 0; block < edges_.block_count(); ++block) {
    for (const Edge& edge : edges_.block(block))
      count += edge.u == v || edge.v == v ? 1 : 0;
  }
  return count;
}

Graph GraphBuilder::Build(std::vector<std::string>& warnings) && {
  Graph::Arrays arrays;
  const Ids vertex_ids = BuildVertices(arrays);
  BuildItems(vertex_ids, arrays);
  BuildEdges(vertex_ids, arrays, warnings);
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
  MakeRoom(arrays.vertex_names.text.starts, keys.size());
  MakeRoom(arrays.vertex_names.text.values, keys.text.values.size());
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

std::vector<GraphBuilder::Joints> GraphBuilder::JoinEdges(
    size_t vertex_count) const {
  if (edges_.size() > std::numeric_limits<uint32_t>::max())
    throw std::length_error("a graph may have 4,294,967,295 edges");
  // Each edge under its lower end, as (higher end, place in edges_).
  using Upward = std::pair<VertexId, uint32_t>;
  auto upward = GroupInBuckets<Upward>(
      vertex_count, edges_.block_count(), [&](size_t block, auto add) {
        auto e = static_cast<uint32_t>(block * Pile<Edge>::kBlockSize);
        for (const Edge& edge : edges_.block(block))
          add(std::min(edge.u, edge.v), Upward(std::max(edge.u, edge.v), e++));
      });

  std::vector<Joints> all(BucketsFor(vertex_count));
  for (size_t bucket = 0; bucket < all.size(); ++bucket) {
    const size_t first = bucket * kRowsInBucket;
    const size_t end = std::min(first + kRowsInBucket, vertex_count);
    const size_t most = upward.starts[end] - upward.starts[first];
    MakeRoom(all[bucket].kept, most);
    MakeRoom(all[bucket].ways, is_directed_ ? most : 0);
  }
  const bool labelled = edge_label_names_.size() > 1;
  ForEachRowByBucket(vertex_count, [&](size_t bucket, VertexId u) {
    auto& [kept, ways, loops, repeats, relabelled] = all[bucket];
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
  });
  return all;
}

void GraphBuilder::BuildEdges(const Ids& vertex_ids, Graph::Arrays& arrays,
                              std::vector<std::string>& warnings) {
  const Ids label_ids = SortInto(edge_label_names_, arrays.edge_label_names);
  ParallelFor(edges_.block_count(), [&](size_t block) {
    for (Edge& edge : edges_.block(block))
      edge = {vertex_ids[edge.u], vertex_ids[edge.v], label_ids[edge.label]};
  });
  const std::vector<Joints> all = JoinEdges(vertex_ids.size());

  const auto warn = [&](Joints::Tally Joints::*flaw, std::string_view what) {
    Joints::Tally tally;
    for (const Joints& joints : all) tally.Add(joints.*flaw);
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
  warn(&Joints::loops, "dropped for joining a vertex to itself");
  if (!expects_repeats_)
    warn(&Joints::repeats, is_directed_ ? "merged as repeated"
                                        : "merged as repeated or reversed");
  warn(&Joints::relabelled,
       "repeated with another label (the first label stays)");
  edges_ = {};

  // Joints are sorted, so each row fills in order: lower neighbours first.
  const auto at_both_ends = [&](auto values_of) {
    return GroupInBuckets<uint32_t>(
        vertex_ids.size(), all.size(), [&](size_t bucket, auto add) {
          const Joints& joints = all[bucket];
          for (size_t i = 0; i < joints.kept.size(); ++i) {
            const auto [at_u, at_v] = values_of(joints, i);
            add(joints.kept[i].u, at_u);
            add(joints.kept[i].v, at_v);
          }
        });
  };
  arrays.neighbors = at_both_ends([](const Joints& joints, size_t i) {
    return std::pair(joints.kept[i].v, joints.kept[i].u);
  });
  if (is_directed_) {
    const auto ways = [](const Joints& joints, size_t i) {
      return joints.ways[i];
    };
    arrays.directed = {1};
    arrays.out_labels = at_both_ends(ways).values;
  }
  if (label_ids.size() == 1) return;
  const auto labels = [](const Joints& joints, size_t i) {
    return std::pair(joints.kept[i].label, joints.kept[i].label);
  };
  arrays.edge_labels = at_both_ends(labels).values;
}

void GraphBuilder::BuildItems(const Ids& vertex_ids, Graph::Arrays& arrays) {
  const Ids item_ids = SortInto(item_names_, arrays.item_names);
  ParallelFor(items_.block_count(), [&](size_t block) {
    for (auto& [v, item] : items_.block(block)) {
      v = vertex_ids[v];
      item = item_ids[item];
    }
  });
  Rows<ItemId> held = GroupInBuckets<ItemId>(
      vertex_ids.size(), items_.block_count(), [&](size_t block, auto add) {
        for (const auto& [v, item] : items_.block(block)) add(v, item);
      });
  items_ = {};
  std::atomic<bool> has_repeats = false;
  ForEachRowByBucket(held.size(), [&](size_t /*bucket*/, VertexId v) {
    const std::span<ItemId> row = held[v];
    const auto out_of_order = std::ranges::greater_equal();
    if (std::ranges::adjacent_find(row, out_of_order) == row.end()) return;
    std::ranges::sort(row);
    if (!has_repeats && std::ranges::adjacent_find(row) != row.end())
      has_repeats = true;
  });
  if (!has_repeats) {
    arrays.items = std::move(held);
    return;
  }
  MakeRoom(arrays.items.values, held.values.size());
  for (VertexId v = 0; v < held.size(); ++v) {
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
