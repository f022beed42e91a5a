#include "core/chemistry/double_bonds.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/graph/rows.h"

namespace lode {
namespace {

class Pairing {
 public:
  Pairing(const Pattern& shape, std::span<const uint32_t> places,
          std::span<const Need> needs)
      : needs_(needs),
        around_(Rows<uint32_t>::Group(
            shape.size(),
            [&](auto add) {
              for (const uint32_t e : places) {
                add(shape.edges[e].from, shape.edges[e].to);
                add(shape.edges[e].to, shape.edges[e].from);
              }
            })),
        mates_(shape.size()),
        is_on_path_(shape.size()) {
    std::iota(mates_.begin(), mates_.end(), 0);
  }

  std::vector<uint32_t> Run() && {
    constexpr int kMaxSteps = 1000;
    for (const auto& [seeker, partner] : {std::pair(Need::kMust, Need::kMust),
                                          {Need::kMust, Need::kMay},
                                          {Need::kMust, Need::kIfCharged},
                                          {Need::kMay, Need::kMay}}) {
      for (uint32_t u = 0; u < mates_.size(); ++u) {
        steps_left_ = kMaxSteps;
        if (needs_[u] == seeker && mates_[u] == u) Augment(u, partner);
      }
    }
    return std::move(mates_);
  }

 private:
  // Finds `u` a new partner, along a path on which single and double bonds
  // trade places. Rings may be odd, so it tries each path, and not each atom
  // once.
  bool Augment(uint32_t u, Need least) {
    if (--steps_left_ < 0) return false;
    is_on_path_[u] = true;
    const auto is_open = [&](uint32_t v) {
      return !is_on_path_[v] && needs_[v] <= least;
    };
    const auto is_single = [&](uint32_t v) {
      return is_open(v) && mates_[v] == v;
    };
    const auto can_leave = [&](uint32_t v) {
      if (!is_open(v)) return false;
      is_on_path_[v] = true;
      const bool has_left = Augment(mates_[v], least);
      is_on_path_[v] = false;
      return has_left;
    };
    const std::span<const uint32_t> others = std::as_const(around_)[u];
    auto found = std::ranges::find_if(others, is_single);
    if (found == others.end()) found = std::ranges::find_if(others, can_leave);
    is_on_path_[u] = false;
    if (found == others.end()) return false;
    mates_[u] = *found;
    mates_[*found] = u;
    return true;
  }

  const std::span<const Need> needs_;
  Rows<uint32_t> around_;
  std::vector<uint32_t> mates_;
  std::vector<bool> is_on_path_;
  int steps_left_ = 0;
};

}  // namespace

std::vector<uint32_t> PairUp(const Pattern& shape,
                             std::span<const uint32_t> places,
                             std::span<const Need> needs) {
  return Pairing(shape, places, needs).Run();
}

}  // namespace lode
