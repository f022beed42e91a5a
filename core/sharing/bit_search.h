#ifndef LODE_CORE_SHARING_BIT_SEARCH_H_
#define LODE_CORE_SHARING_BIT_SEARCH_H_

#include <algorithm>
#include <array>
#include <span>

#include "core/search/bit_set.h"
#include "core/sharing/filter.h"
#include "core/sharing/search.h"

namespace lode::sharing {

// The closure search below a branch whose items fit a bit set.
template <size_t kWords>
class BitSearch {
 public:
  using Bits = BitSet<kWords>;
  using Links = std::span<const BitLink<kWords>>;

  BitSearch(Search& search, const Alphabet& alphabet)
      : search_(search), alphabet_(alphabet) {}

  // Searches below the selected links, which all have the items in `shared`.
  void Extend(Branch& branch, Workspace& space, Links parent,
              Selection selection, const Bits& shared, const Bits& open) {
    const size_t needed = search_.goal().ItemsNeeded(SharedCount(shared));
    if (open.Count() < needed) return;
    const Links links =
        space.reducer.Reduce(parent, selection, open, needed, space.arena);
    if (!links.empty()) Divide(branch, space, links, shared, open);
  }

  // The same for all of `links`, which it takes as they are.
  void Divide(Branch& branch, Workspace& space, Links links, const Bits& shared,
              const Bits& open) {
    const size_t needed = search_.goal().ItemsNeeded(SharedCount(shared));
    const std::span<const ItemUse> order = Order(links, open, space);
    const std::span<Bits> later = space.arena.Allocate<Bits>(order.size());
    Bits rest = {};
    for (size_t i = order.size(); i-- > 0;) {
      later[i] = rest;
      rest.Add(order[i].item);
    }

    const std::span<const uint32_t* const> ends =
        Deliver(links, order, rest, space.arena);

    search_.ForEachItem(branch, order, [&](size_t i, Branch& child) {
      if (order.size() - i < needed) return;
      Workspace& own = search_.workspace();
      const Arena::Scope scope(own.arena);
      const Selection holders = WithEnough(
          links, {ends[order[i].item] - order[i].links, order[i].links},
          later[i], needed - 1, own.arena);
      Bits allowed = shared | later[i];
      allowed.Add(order[i].item);
      search_.ForEachGroup(child, own, links, holders,
                           [&](Branch& part, const Components& group) {
                             Grow(part, links, group, allowed, later[i]);
                           });
    });
  }

 private:
  size_t SharedCount(const Bits& shared) const {
    return alphabet_.shared.size() + shared.Count();
  }

  void Grow(Branch& branch, Links links, const Components& group,
            const Bits& allowed, const Bits& open) {
    Bits shared = links[group.links.front()].items;
    for (const uint32_t place : group.links) shared &= links[place].items;
    if ((shared - allowed).Any()) return;  // Another branch reaches it.

    search_.Offer(
        branch, links, group, SharedCount(shared),
        [&](std::vector<ItemId>& items) {
          items.assign(alphabet_.shared.begin(), alphabet_.shared.end());
          shared.ForEach(
              [&](uint32_t bit) { items.push_back(alphabet_.items[bit]); });
        });
    if (group.links.size() == 1) return;
    Workspace& space = search_.workspace();
    const Arena::Scope scope(space.arena);
    Extend(branch, space, links, group.links, shared, open - shared);
  }

  // The open items that are common enough for a result, in order.
  std::span<const ItemUse> Order(Links links, const Bits& open,
                                 Workspace& space) const {
    Bits occurring = {};
    for (const BitLink<kWords>& link : links) {
      const Bits items = link.items & open;
      occurring |= items;
      items.ForEach([&](uint32_t bit) {
        ++space.uses[bit].links;
        space.uses[bit].weight += link.weight;
      });
    }
    const auto order = space.arena.Allocate<ItemUse>(occurring.Count());
    size_t count = 0;
    occurring.ForEach([&](uint32_t bit) {
      ItemUse& use = space.uses[bit];
      if (use.weight >= search_.goal().min_total_weight()) {
        order[count++] = {bit, use.links, use.weight};
      }
      use = {};
    });
    std::ranges::sort(order.first(count), ComesFirst);
    return order.first(count);
  }

  // Lists the links of each of `items`. Returns, by item, where its list ends.
  std::span<uint32_t*> Deliver(Links links, std::span<const ItemUse> order,
                               const Bits& items, Arena& arena) const {
    const auto ends = arena.Allocate<uint32_t*>(alphabet_.items.size());
    for (const ItemUse& use : order)
      ends[use.item] = arena.Allocate<uint32_t>(use.links).data();
    for (uint32_t place = 0; place < links.size(); ++place) {
      (links[place].items & items).ForEach([&](uint32_t bit) {
        *ends[bit]++ = place;
      });
    }
    return ends;
  }

  // Those of the selected links that have `needed` items among `later`.
  static Selection WithEnough(Links links, Selection selection,
                              const Bits& later, size_t needed, Arena& arena) {
    if (needed == 0) return selection;
    const std::span<uint32_t> places =
        arena.Allocate<uint32_t>(selection.size());
    size_t kept = 0;
    ForEachWhere(
        selection.size(),
        [&](size_t i) {
          return (links[selection[i]].items & later).Count() >= needed;
        },
        [&](size_t i) { places[kept++] = selection[i]; });
    return places.first(kept);
  }

  Search& search_;
  const Alphabet alphabet_;
};

}  // namespace lode::sharing

#endif  // LODE_CORE_SHARING_BIT_SEARCH_H_
