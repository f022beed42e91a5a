#include "core/sharing/list_search.h"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>
#include <vector>

#include "core/sharing/bit_search.h"

namespace lode::sharing {
namespace {

using Links = std::span<const ListLink>;

constexpr uint32_t kDropped = ~uint32_t{0};

// To reduce so many links would keep the other threads waiting. The branches
// below reduce their own, side by side.
constexpr size_t kManyLinks = size_t{1} << 15;

// The items of a group of links, in their order for the branch below it.
struct Census {
  std::span<const ItemUse> shared;
  std::span<const ItemUse> kept;  // The closed ones, then the open ones.
  uint32_t closed_count;
  std::span<const ItemUse> rare;  // In too few links for any result.
};

std::span<uint32_t> AllPlaces(size_t count, Arena& arena) {
  const std::span<uint32_t> places = arena.Allocate<uint32_t>(count);
  std::iota(places.begin(), places.end(), 0);
  return places;
}

// The items before `first_open` are closed.
Census TakeCensus(Links links, const Components& group, uint32_t first_open,
                  uint64_t min_weight, Workspace& space) {
  size_t most = 0;
  for (const uint32_t place : group.links) most += links[place].items.size();
  auto uses = space.arena.Allocate<ItemUse>(std::min(most, space.uses.size()));
  size_t count = 0;
  for (const uint32_t place : group.links) {
    const uint64_t weight = links[place].weight;
    for (const uint32_t item : links[place].items) {
      if (space.uses[item].links++ == 0) uses[count++].item = item;
      space.uses[item].weight += weight;
    }
  }
  uses = uses.first(count);
  for (ItemUse& use : uses) {
    const ItemUse sums = std::exchange(space.uses[use.item], {});
    use = {use.item, sums.links, sums.weight};
  }

  const auto take = [&uses](auto wanted) {
    const auto rest = std::partition(uses.begin(), uses.end(), wanted);
    const std::span<ItemUse> taken(uses.begin(), rest);
    uses = {rest, uses.end()};
    return taken;
  };
  const auto shared =
      take([&](const ItemUse& use) { return use.links == group.links.size(); });
  const auto rare =
      take([&](const ItemUse& use) { return use.weight < min_weight; });
  const std::span<ItemUse> kept = uses;
  const auto closed =
      take([&](const ItemUse& use) { return use.item < first_open; });
  std::ranges::sort(uses, ComesFirst);
  return {shared, kept, static_cast<uint32_t>(closed.size()), rare};
}

// Also leaves each old item's new number in `space.numbers`.
Alphabet Renumber(const Alphabet& old, const Census& census, Workspace& space) {
  const auto shared =
      space.arena.Allocate<ItemId>(old.shared.size() + census.shared.size());
  auto next = std::ranges::copy(old.shared, shared.begin()).out;
  for (const ItemUse& use : census.shared) {
    *next++ = old.items[use.item];
    space.numbers[use.item] = kDropped;
  }
  for (const ItemUse& use : census.rare) space.numbers[use.item] = kDropped;
  const auto items = space.arena.Allocate<ItemId>(census.kept.size());
  for (uint32_t number = 0; number < items.size(); ++number) {
    items[number] = old.items[census.kept[number].item];
    space.numbers[census.kept[number].item] = number;
  }
  return {shared, items};
}

// The group's links, with the items that `convert(old items)` gives them.
template <typename Items, typename Convert>
std::span<const Link<Items>> Rewrite(Links links, Selection selection,
                                     Arena& arena, bool is_thread_safe,
                                     Convert convert) {
  const auto rewritten = arena.Allocate<Link<Items>>(selection.size());
  const auto rewrite = [&](size_t first, size_t count) {
    for (size_t i = first; i < std::min(first + count, selection.size()); ++i) {
      const ListLink& link = links[selection[i]];
      rewritten[i] = {link.u, link.v, link.weight, link.origin,
                      convert(link.items)};
    }
  };
  if (!is_thread_safe || selection.size() < kManyLinks) {
    rewrite(0, selection.size());
    return rewritten;
  }
  constexpr size_t kStretch = 4096;
  Isolated([&] {
    ParallelFor(selection.size() / kStretch + 1,
                [&](size_t i) { rewrite(i * kStretch, kStretch); });
  });
  return rewritten;
}

template <size_t kWords>
void ExtendAsBits(Search& search, Branch& branch, Links old,
                  Selection selection, const Alphabet& alphabet,
                  const Census& census) {
  Workspace& space = search.workspace();
  const auto links = Rewrite<BitSet<kWords>>(
      old, selection, space.arena, /*is_thread_safe=*/true,
      [&](std::span<const uint32_t> items) {
        BitSet<kWords> bits = {};
        for (const uint32_t item : items) {
          if (space.numbers[item] != kDropped) bits.Add(space.numbers[item]);
        }
        return bits;
      });
  BitSet<kWords> open = {};
  for (size_t bit = census.closed_count; bit < census.kept.size(); ++bit) {
    open.Add(bit);
  }
  BitSearch<kWords> below(search, alphabet);
  if (links.size() >= kManyLinks) {
    below.Divide(branch, space, links, {}, open);
  } else {
    below.Extend(branch, space, links, AllPlaces(links.size(), space.arena), {},
                 open);
  }
}

void Grow(Search& search, Branch& branch, Links links, const Components& group,
          const Alphabet& alphabet, uint32_t first_open);

// For each open item, the links that have it and enough items after it.
std::span<std::span<uint32_t>> Deliver(Links links, const Census& census,
                                       size_t needed, Arena& arena) {
  const auto open = census.kept.subspan(census.closed_count);
  const auto holders = arena.Allocate<std::span<uint32_t>>(open.size());
  for (size_t i = 0; i < open.size(); ++i) {
    holders[i] = arena.Allocate<uint32_t>(open[i].links).first(0);
  }
  for (uint32_t place = 0; place < links.size(); ++place) {
    const std::span<const uint32_t> items = links[place].items;
    for (size_t i = 0; i + needed <= items.size(); ++i) {
      if (items[i] < census.closed_count) continue;
      std::span<uint32_t>& places = holders[items[i] - census.closed_count];
      places = {places.data(), places.size() + 1};
      places.back() = place;
    }
  }
  return holders;
}

// An item with the same links as an earlier one leads only to duplicates, which
// share that one. To find this out for each would take quadratic time.
void SkipTwins(std::span<std::span<uint32_t>> holders, Arena& arena) {
  const Arena::Scope scope(arena);
  const auto table =
      arena.Allocate<uint32_t>(std::bit_ceil(2 * holders.size()));
  std::ranges::fill(table, kDropped);
  for (uint32_t i = 0; i < holders.size(); ++i) {
    uint64_t hash = 0;
    for (const uint32_t place : holders[i]) hash += MixKey(0, place);
    size_t slot = hash & (table.size() - 1);
    while (table[slot] != kDropped &&
           !std::ranges::equal(holders[table[slot]], holders[i])) {
      slot = (slot + 1) & (table.size() - 1);
    }
    if (table[slot] == kDropped) {
      table[slot] = i;
    } else {
      holders[i] = {};
    }
  }
}

void ExtendAsLists(Search& search, Branch& branch, Links old,
                   Selection selection, const Alphabet& alphabet,
                   const Census& census) {
  Workspace& space = search.workspace();
  const size_t needed = search.goal().ItemsNeeded(alphabet.shared.size());
  const Links links = Rewrite<std::span<const uint32_t>>(
      old, selection, space.arena, /*is_thread_safe=*/false,
      [&](std::span<const uint32_t> items) {
        const auto numbers = space.arena.Allocate<uint32_t>(items.size());
        size_t count = 0;
        for (const uint32_t item : items) {
          numbers[count] = space.numbers[item];
          count += numbers[count] != kDropped ? 1 : 0;
        }
        // Deliver() leaves out the last few, so it needs them in order.
        if (needed > 1) std::ranges::sort(numbers.first(count));
        return numbers.first(count);
      });
  const auto holders = Deliver(links, census, needed, space.arena);
  SkipTwins(holders, space.arena);

  search.ForEachItem(branch, census.kept.subspan(census.closed_count),
                     [&](size_t i, Branch& child) {
                       Workspace& own = search.workspace();
                       const Arena::Scope scope(own.arena);
                       search.ForEachGroup(
                           child, own, links, holders[i],
                           [&](Branch& part, const Components& group) {
                             Grow(search, part, links, group, alphabet,
                                  census.closed_count + i);
                           });
                     });
}

void Grow(Search& search, Branch& branch, Links links, const Components& group,
          const Alphabet& alphabet, uint32_t first_open) {
  Workspace& space = search.workspace();
  const Arena::Scope scope(space.arena);
  const Census census = TakeCensus(links, group, first_open,
                                   search.goal().min_total_weight(), space);
  for (const ItemUse& use : census.shared) {
    if (use.item < first_open) return;  // Another branch reaches it.
  }

  const Alphabet below = Renumber(alphabet, census, space);
  search.Offer(branch, links, group, below.shared.size(),
               [&](std::vector<ItemId>& items) {
                 items.assign(below.shared.begin(), below.shared.end());
               });
  const size_t open_count = census.kept.size() - census.closed_count;
  if (open_count < search.goal().ItemsNeeded(below.shared.size())) return;

  const size_t size = below.items.size();
  const auto extend = size <= BitSet<1>::kCapacity   ? ExtendAsBits<1>
                      : size <= BitSet<2>::kCapacity ? ExtendAsBits<2>
                      : size <= BitSet<4>::kCapacity ? ExtendAsBits<4>
                      : size <= BitSet<8>::kCapacity ? ExtendAsBits<8>
                                                     : ExtendAsLists;
  extend(search, branch, links, group.links, below, census);
}

}  // namespace

void SearchFromRoot(Search& search, Branch& root, Links links,
                    ItemId item_count) {
  Workspace& space = search.workspace();
  const Arena::Scope scope(space.arena);
  const Alphabet alphabet = {.shared = {},
                             .items = AllPlaces(item_count, space.arena)};
  search.ForEachGroup(root, space, links, AllPlaces(links.size(), space.arena),
                      [&](Branch& part, const Components& group) {
                        Grow(search, part, links, group, alphabet, 0);
                      });
}

}  // namespace lode::sharing
