#include "core/subgraph/single/images.h"

#include <algorithm>
#include <utility>

#include "base/afford.h"

namespace lode::subgraph {

uint32_t ImageCounter::Count(Domains& domains, uint64_t least,
                             uint32_t enough) {
  has_shrunk_.assign(domains.size(), 1);
  return Settle(domains, least, enough);
}

uint32_t ImageCounter::Recount(Domains& domains, uint32_t u, uint64_t least) {
  has_shrunk_.assign(domains.size(), 0);
  has_shrunk_[domains.owner(u)] = 1;
  return Settle(domains, least, kAllImages);
}

uint32_t ImageCounter::Settle(Domains& domains, uint64_t least,
                              uint32_t enough) {
  order_.clear();
  sizes_.resize(domains.size());
  for (uint32_t u = 0; u < domains.size(); ++u) {
    if (domains.owner(u) != u) continue;
    order_.push_back(u);
    sizes_[u] = domains[u].Count();
    if (sizes_[u] < least) return 0;
  }
  confirmed_counts_.assign(domains.size(), 0);
  Afford(domains.words().size_bytes());
  confirmed_ = domains;
  confirmed_.Clear();
  matcher_.SetDomains(&domains);

  // The smallest domain first: the others then need only as many images as it
  // has.
  uint32_t support = enough;
  while (!order_.empty()) {
    if (!MakeConsistent(domains, least)) return 0;
    const auto next = std::ranges::min_element(
        order_, {}, [&](uint32_t u) { return sizes_[u]; });
    const uint32_t u = *next;
    order_.erase(next);
    if (!Confirm(u, domains, least, enough == kAllImages ? enough : support))
      return 0;
    support = std::min(support, confirmed_counts_[u]);
  }
  return support;
}

void ImageCounter::Remove(uint32_t u, uint32_t vertex, Domains& domains) {
  domains[u].Remove(vertex);
  --sizes_[domains.owner(u)];
  has_shrunk_[domains.owner(u)] = 1;
}

// Arc consistency: an image has a neighbour in the domain of each of its
// pattern vertex's neighbours.
bool ImageCounter::MakeConsistent(Domains& domains, uint64_t least) {
  for (bool again = true; again;) {
    again = false;
    for (uint32_t u = domains.size(); u-- > 0;) {
      if (domains.owner(u) != u || std::exchange(has_shrunk_[u], 0) == 0)
        continue;
      again = true;
      if (!Revise(u, domains, least) || context_.stopped()) return false;
    }
  }
  return true;
}

// Revises the neighbours of `u` against it.
bool ImageCounter::Revise(uint32_t u, Domains& domains, uint64_t least) {
  const auto own = std::as_const(domains)[u];
  const std::span<const Matcher::Neighbor> around = matcher_.neighbors(u);
  for (const Matcher::Neighbor& neighbor : around) {
    const uint32_t x = neighbor.vertex;
    const uint32_t type = graph_.reverses[neighbor.type];
    const auto is_twin = [&](const Matcher::Neighbor& other) {
      return domains.owner(other.vertex) == domains.owner(x) &&
             other.type == neighbor.type;
    };
    if (&*std::ranges::find_if(around, is_twin) != &neighbor) continue;
    // So many of its neighbours share this domain, and need different images.
    const auto needed = std::ranges::count_if(
        matcher_.neighbors(x), [&](const Matcher::Neighbor& other) {
          return domains.owner(other.vertex) == u && other.type == type;
        });
    const auto confirmed = confirmed_[x];
    const bool is_frequent = domains[x].ForEach([&](uint32_t vertex) {
      if (confirmed.Has(vertex)) return true;
      auto missing = needed;
      for (const Arc& arc : graph_.ArcsOfType(vertex, type)) {
        if (own.Has(arc.target) && --missing == 0) return true;
      }
      Remove(x, vertex, domains);
      return sizes_[domains.owner(x)] >= least;
    });
    if (!is_frequent) return false;
  }
  return true;
}

void ImageCounter::Vouch(const Domains& domains) {
  const std::span<const uint32_t> images = matcher_.images();
  const auto confirm = [&](uint32_t u, uint32_t vertex) {
    if (confirmed_[u].Has(vertex)) return false;
    confirmed_[u].Add(vertex);
    ++confirmed_counts_[domains.owner(u)];
    return true;
  };
  for (uint32_t u = 0; u < images.size(); ++u) {
    if (!confirm(u, images[u])) continue;
    // A leaf could as well be at any other free neighbour.
    for (const auto [leaf, type] : matcher_.neighbors(u)) {
      if (matcher_.neighbors(leaf).size() > 1) continue;
      for (const Arc& arc : graph_.ArcsOfType(images[u], type)) {
        if (!confirmed_[leaf].Has(arc.target) &&
            domains[leaf].Has(arc.target) &&
            std::ranges::find(images, arc.target) == images.end()) {
          confirm(leaf, arc.target);
        }
      }
    }
  }
}

// A vertex that is slow to settle waits: the others may be enough, or too few
// even with it, and each that fails makes the rest easier.
bool ImageCounter::Confirm(uint32_t u, Domains& domains, uint64_t least,
                           uint32_t enough) {
  uint64_t steps = 256;
  const auto is_open = [&] {
    return confirmed_counts_[u] < enough && sizes_[u] >= least;
  };
  const auto settle = [&](uint32_t vertex) {
    if (confirmed_[u].Has(vertex)) return true;
    const Matcher::Outcome outcome = matcher_.Find(u, vertex, steps);
    if (outcome == Matcher::Outcome::kFound) Vouch(domains);
    if (outcome == Matcher::Outcome::kNone) Remove(u, vertex, domains);
    return is_open() && !context_.stopped();
  };
  while (is_open() && confirmed_counts_[u] < sizes_[u]) {
    if (steps > 256 && !MakeConsistent(domains, least)) return false;
    domains[u].ForEach(settle);
    if (context_.stopped()) return false;
    steps = std::min(16 * steps, uint64_t{1} << 56);
  }
  return sizes_[u] >= least;
}

bool ImageCounter::List(const Domains& domains, uint64_t steps,
                        std::vector<uint32_t>& located) {
  matcher_.SetDomains(&domains);
  const auto keep = [&] {
    MakeRoom(located, matcher_.images().size());
    located.insert(located.end(), matcher_.images().begin(),
                   matcher_.images().end());
    return true;
  };
  return matcher_.ForEachIn(0, steps, keep) == Matcher::Outcome::kNone;
}

void ImageCounter::Locate(const Domains& domains,
                          std::vector<uint32_t>& located) {
  matcher_.SetDomains(&domains);
  matcher_.FindIn(0);
  located.insert(located.end(), matcher_.images().begin(),
                 matcher_.images().end());
}

}  // namespace lode::subgraph
