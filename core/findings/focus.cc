#include "core/findings/focus.h"

#include <algorithm>
#include <functional>
#include <string>
#include <string_view>

#include "base/afford.h"
#include "base/status.h"
#include "base/words.h"
#include "core/findings/nearest_names.h"

namespace lode {
namespace {

constexpr size_t kNamesShown = 3;

void SortDistinct(std::vector<uint32_t>& ids) {
  std::ranges::sort(ids);
  ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
}

absl::StatusOr<std::vector<uint32_t>> FindAll(
    const std::vector<std::string>& wanted, const NameTable& names,
    std::string_view field, std::string_view noun) {
  std::vector<uint32_t> ids;
  for (const std::string& name : wanted) {
    if (const std::optional<uint32_t> id = names.Find(name)) {
      ids.push_back(*id);
      continue;
    }
    std::vector<std::string_view> others =
        NearestNames(names, name, kNamesShown);
    const std::string_view lead = others.empty()      ? "its names are like"
                                  : others.size() > 1 ? "the nearest are"
                                                      : "the nearest is";
    if (others.empty()) {
      for (uint32_t id = 0; id < names.size() && id < kNamesShown; ++id) {
        others.push_back(names[id]);
      }
    }
    return InvalidArgument("`{}` {} is no {} of the dataset; {} {}", field,
                           Quoted(name), noun, lead,
                           QuotedList(others, kNamesShown));
  }
  SortDistinct(ids);
  return ids;
}

// Those that `max_frequency` leaves out, commonest first.
std::vector<ItemId> TooCommon(const Focus& focus, const Graph& graph) {
  if (!focus.max_frequency) return {};
  const uint64_t most = focus.max_frequency->Of(graph.vertex_count());
  auto holders = Filled<uint32_t>(graph.item_count());
  for (const ItemId item : graph.arrays().items.values) ++holders[item];
  std::vector<ItemId> items;
  for (ItemId item = 0; item < holders.size(); ++item) {
    if (holders[item] > most) Append(items, item);
  }
  std::ranges::stable_sort(items, std::greater(),
                           [&](ItemId item) { return holders[item]; });
  return items;
}

}  // namespace

absl::StatusOr<FocusIds> FocusIds::Of(const Focus& focus, const Graph& graph) {
  const NameTable& items = graph.item_names();
  FocusIds ids;
  LODE_ASSIGN_OR_RETURN(ids.with_items,
                        FindAll(focus.with_items, items, "with_item", "item"));
  LODE_ASSIGN_OR_RETURN(ids.with_vertices,
                        FindAll(focus.with_vertices, graph.vertex_names(),
                                "with_vertex", "vertex"));
  LODE_ASSIGN_OR_RETURN(
      const std::vector<ItemId> named,
      FindAll(focus.ignored_items, items, "ignore_item", "item"));
  ids.ignored_items = TooCommon(focus, graph);
  for (const ItemId item : named) Append(ids.ignored_items, item);
  SortDistinct(ids.ignored_items);
  for (const ItemId item : ids.with_items) {
    if (!std::ranges::binary_search(ids.ignored_items, item)) continue;
    return InvalidArgument(
        "`with_item` {} is left out by `{}`, so no result can have it",
        Quoted(items[item]),
        std::ranges::binary_search(named, item) ? "ignore_item"
                                                : "max_frequency");
  }
  return ids;
}

void TellFocus(const Focus& focus, const Graph& graph, SearchContext& context) {
  if (!focus.max_frequency) return;
  const std::vector<ItemId> items = TooCommon(focus, graph);
  std::vector<std::string_view> names;
  for (size_t i = 0; i < items.size() && i <= kNamesShown; ++i) {
    names.push_back(graph.item_names()[items[i]]);
  }
  context.Note(
      fmt::format("`max_frequency` leaves out {} on more than {} of {}{}{}",
                  Counted(items.size(), "item"),
                  Grouped(focus.max_frequency->Of(graph.vertex_count())),
                  Counted(graph.vertex_count(), "vertex", "vertices"),
                  names.empty() ? "" : ": ", QuotedList(names, kNamesShown)));
}

}  // namespace lode
