#include "core/graph/planted.h"

#include <algorithm>
#include <string>
#include <utility>

#include <absl/container/flat_hash_set.h>

#include "base/status.h"
#include "base/words.h"
#include "core/graph/builder.h"
#include "core/graph/random.h"

namespace lode {
namespace {

// Of vertices, edges or items held: a request must end within minutes.
constexpr uint64_t kMaxSize = 500'000'000;

uint64_t EdgeCount(const PlantedOptions& options) {
  return options.edges ? *options.edges : uint64_t{10} * options.vertices;
}

uint32_t SetCount(const PlantedOptions& options) {
  return options.sets.value_or(std::max(options.vertices / 1500, 1U));
}

absl::Status Check(const PlantedOptions& options) {
  const uint64_t vertices = options.vertices;
  const uint64_t held = uint64_t{options.noise_items} + options.set_items;
  if (vertices < 2) return InvalidArgument("`vertices` must be at least 2");
  if (EdgeCount(options) > kMaxSize || held > kMaxSize / vertices) {
    return InvalidArgument(
        "`edges`, and `vertices` times the items of each, must be at most {}",
        Grouped(kMaxSize));
  }
  if (std::max(options.noise_items, options.set_items) > options.items) {
    return InvalidArgument(
        "`noise_items` and `set_items` must be at most `items`, which is {}",
        options.items);
  }
  if (options.set_items == 0 || options.set_subgraphs == 0) {
    return InvalidArgument(
        "`set_items` and `set_subgraphs` must be at least 1");
  }
  const uint64_t trees = uint64_t{SetCount(options)} * options.set_subgraphs;
  const uint64_t tree_size = uint64_t{options.subgraph_edges} + 1;
  if (trees > vertices / tree_size) {
    return InvalidArgument("`vertices` is too low to hold {} of {}",
                           Counted(trees, "planted subgraph"),
                           Counted(tree_size, "vertex", "vertices"));
  }
  const uint64_t tree_edges = trees * options.subgraph_edges;
  const uint64_t pairs_kept_apart =
      trees * tree_size * (options.set_subgraphs - 1) * tree_size / 2;
  const uint64_t pairs = vertices * (vertices - 1) / 2 - pairs_kept_apart;
  if (EdgeCount(options) < tree_edges || EdgeCount(options) > pairs) {
    return InvalidArgument("`edges` must be from {} to {}", Grouped(tree_edges),
                           Grouped(pairs));
  }
  return absl::OkStatus();
}

// Pads with zeros, so that names sort as their numbers do and ids stay put.
std::string Name(char prefix, uint32_t number, uint32_t count) {
  return fmt::format("{}{:0{}}", prefix, number,
                     std::to_string(count - 1).size());
}

class Planter {
 public:
  explicit Planter(const PlantedOptions& options)
      : options_(options),
        random_(options.seed),
        trees_(Filled<std::optional<uint32_t>>(options.vertices)) {}

  PlantedGraph Run() && {
    for (VertexId v = 0; v < options_.vertices; ++v) {
      builder_.AddVertex(Name('v', v, options_.vertices));
      Give(v, random_.Sample(options_.noise_items, options_.items));
    }
    auto sets = Filled<PlantedSet>(SetCount(options_));
    unused_ = random_.Sample(SetCount(options_) * options_.set_subgraphs *
                                 (options_.subgraph_edges + 1),
                             options_.vertices);
    for (PlantedSet& set : sets) Plant(set);
    while (edges_.size() < EdgeCount(options_)) {
      const VertexId u = random_.Below(options_.vertices);
      const VertexId v = random_.Below(options_.vertices);
      if (u != v && !MustStayApart(u, v)) Join(u, v);
    }

    std::vector<std::string> warnings;
    Graph graph = std::move(builder_).Build(warnings);
    // An item that was never drawn has no id, which shifts those after it.
    for (PlantedSet& set : sets) {
      for (ItemId& item : set.items) {
        item = graph.item_names().Find(ItemName(item)).value_or(item);
      }
    }
    return {std::move(graph), std::move(sets)};
  }

 private:
  void Plant(PlantedSet& set) {
    set.items = random_.Sample(options_.set_items, options_.items);
    std::ranges::sort(set.items);
    set.subgraphs = Filled<std::vector<VertexId>>(options_.set_subgraphs);
    for (std::vector<VertexId>& tree : set.subgraphs) {
      for (uint32_t size = 0; size <= options_.subgraph_edges; ++size) {
        const VertexId v = unused_.back();
        unused_.pop_back();
        if (size > 0) Join(tree[random_.Below(size)], v);
        tree.push_back(v);
        trees_[v] = tree_count_;
        Give(v, set.items);
      }
      std::ranges::sort(tree);
      ++tree_count_;
    }
  }

  bool MustStayApart(VertexId u, VertexId v) const {
    const std::optional<uint32_t> a = trees_[u];
    const std::optional<uint32_t> b = trees_[v];
    return a && b && *a != *b &&
           *a / options_.set_subgraphs == *b / options_.set_subgraphs;
  }

  void Join(VertexId u, VertexId v) {
    MakeRoomInTable(edges_);
    if (edges_.emplace(std::minmax(u, v)).second) builder_.AddEdge(u, v);
  }

  void Give(VertexId v, const std::vector<ItemId>& items) {
    for (const ItemId item : items) builder_.AddItem(v, ItemName(item));
  }

  std::string ItemName(ItemId item) const {
    return Name('i', item, options_.items);
  }

  const PlantedOptions& options_;
  Random random_;
  GraphBuilder builder_;
  absl::flat_hash_set<std::pair<VertexId, VertexId>> edges_;
  std::vector<VertexId> unused_;
  std::vector<std::optional<uint32_t>> trees_;  // Each vertex's, if it has one.
  uint32_t tree_count_ = 0;
};

}  // namespace

absl::StatusOr<PlantedGraph> GeneratePlanted(const PlantedOptions& options) {
  LODE_RETURN_IF_ERROR(Check(options));
  return Planter(options).Run();
}

}  // namespace lode
