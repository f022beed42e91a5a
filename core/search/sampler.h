// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_SEARCH_SAMPLER_H_
#define LODE_CORE_SEARCH_SAMPLER_H_

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/search/context.h"

namespace lode {

// Makes a search walk a random part of its tree, and tells from that what the
// whole would give. For one search, on one thread.
//
// As in Knuth's probes, a node stands for one over its chance of being reached,
// so the sums have no bias. One probe would nearly always miss the deep side of
// a lopsided tree. So each depth is a stratum, of which about `width` nodes are
// taken, by what they stand for and by their cost.
class Sampler {
 public:
  struct Totals {
    double results = 0;
    double seconds = 0;
  };

  // While it lives, all that the search does counts `weight` times. With no
  // sampler it does nothing.
  class Scope {
   public:
    Scope(Sampler* sampler, double weight);
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope();

   private:
    Sampler* const sampler_;
    double outer_weight_ = 1;
  };

  // `masses` are those of an earlier sample of the same tree, or none.
  Sampler(double width, std::vector<double> masses, uint64_t seed);

  // The search begins. `context` must have this as its sampler.
  void Start(const SearchContext& context);
  Totals Finish();

  bool has_skipped() const { return has_skipped_; }
  // For each depth, what all its nodes weigh together with their costs.
  const std::vector<double>& masses() const { return masses_; }

  // Of `count` nodes at `depth`, which stand for `weight(i)` nodes each, calls
  // `take(i, what it now stands for)` for some.
  template <typename Weight, typename Cost, typename Take>
  void Draw(size_t depth, size_t count, Weight weight, Cost cost, Take take) {
    const auto mass = [&](size_t i) {
      return weight(i) * Worth(static_cast<double>(cost(i)));
    };
    double all = 0;
    for (size_t i = 0; i < count; ++i) all += mass(i);
    const double scale = width_ / AddMass(depth, all);
    // One throw for all, so that the number taken varies by one at most.
    double pointer = Throw();
    for (size_t i = 0; i < count; ++i) {
      const double chance = std::min(1.0, mass(i) * scale);
      pointer += chance;
      if (pointer < 1) {
        has_skipped_ = true;
        continue;
      }
      pointer -= 1;
      has_skipped_ = has_skipped_ || chance < 1;
      take(i, weight(i) / chance);
    }
  }

  // Calls `visit(i)` for some of the children of the node at hand.
  template <typename Cost, typename Visit>
  void DrawChildren(size_t count, Cost cost, Visit visit) {
    Draw(
        depth_, count, [weight = weight_](size_t) { return weight; }, cost,
        [&](size_t i, double weight) {
          const Scope scope(this, weight);
          visit(i);
        });
  }

 private:
  // A cost is a rough guess, so it is only half believed.
  static double Worth(double cost) { return std::sqrt(cost + 1); }

  // Returns the mass that the depth is thought to have in all.
  double AddMass(size_t depth, double mass);
  double Throw();  // From 0, and below 1.
  void Weigh(double next_weight);

  const double width_;
  const std::vector<double> earlier_masses_;
  uint64_t random_;
  std::vector<double> masses_;
  bool has_skipped_ = false;

  const SearchContext* context_ = nullptr;
  double weight_ = 1;
  size_t depth_ = 0;
  uint64_t weighed_results_ = 0;
  std::chrono::steady_clock::time_point weighed_time_;
  Totals totals_;
};

}  // namespace lode

#endif  // LODE_CORE_SEARCH_SAMPLER_H_
