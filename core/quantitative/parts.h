// Sets of a pattern's occurrences, and the two ways to cut them down.

#ifndef LODE_CORE_QUANTITATIVE_PARTS_H_
#define LODE_CORE_QUANTITATIVE_PARTS_H_

#include <cstdint>
#include <span>
#include <vector>

#include "core/pattern/domains.h"
#include "core/pattern/gspan.h"
#include "core/quantitative/dense_ranges.h"
#include "core/search/parallel.h"
#include "core/subgraph/single/images.h"

namespace lode::quantitative {

// All the occurrences whose values lie within some intervals.
struct Part {
  subgraph::Domains images;  // Exactly; no two vertices share one.
  uint32_t support = 0;
  // These two only where occurrences are listed.
  std::vector<uint32_t> members;
  std::vector<std::vector<uint32_t>>
      weights;  // By vertex, and place in its label.
};

// For one pattern. Thread-safe.
class Cutter {
 public:
  virtual ~Cutter() = default;

  // The occurrences of `whole` that map `u` to one of `points`. Its support is
  // 0 if it would be below `least`.
  virtual Part Cut(const Part& whole, uint32_t u, std::span<const Point> points,
                   uint64_t least) = 0;

  // Appends one of the part's occurrences.
  virtual void Locate(const Part& part, std::vector<uint32_t>& located) = 0;
};

// Knows a part by its images alone, and finds those with the matcher.
class DomainCutter final : public Cutter {
 public:
  // What outlasts a pattern, for one thread.
  struct Worker {
    Worker(const subgraph::RankedGraph& graph, const SearchContext& context)
        : counter(graph, context) {}

    subgraph::ImageCounter counter;
    Pattern pattern;  // That the counter is set to.
  };

  DomainCutter(const subgraph::RankedGraph& graph, const SearchContext& context,
               const Pattern& pattern, WorkerLocal<Worker>& workers)
      : graph_(graph),
        context_(context),
        pattern_(pattern),
        workers_(workers) {}

  // The occurrences within `domains`.
  Part Whole(const subgraph::Domains& domains, uint64_t least);
  Part Cut(const Part& whole, uint32_t u, std::span<const Point> points,
           uint64_t least) override;
  void Locate(const Part& part, std::vector<uint32_t>& located) override;

 private:
  subgraph::ImageCounter& Counter();

  const subgraph::RankedGraph& graph_;
  const SearchContext& context_;
  const Pattern& pattern_;
  WorkerLocal<Worker>& workers_;
};

// Goes through a list of the occurrences, as the paper does.
class ListCutter final : public Cutter {
 public:
  // With `weighs`, a part tells how many of its occurrences have each image.
  ListCutter(const subgraph::RankedGraph& graph, const SearchContext& context,
             const subgraph::Listed& listed, bool weighs)
      : graph_(graph), context_(context), listed_(listed), weighs_(weighs) {}

  Part Whole() const;
  Part Cut(const Part& whole, uint32_t u, std::span<const Point> points,
           uint64_t least) override;
  void Locate(const Part& part, std::vector<uint32_t>& located) override;

 private:
  void Describe(Part& part) const;

  const subgraph::RankedGraph& graph_;
  const SearchContext& context_;
  const subgraph::Listed& listed_;
  const bool weighs_;
};

}  // namespace lode::quantitative

#endif  // LODE_CORE_QUANTITATIVE_PARTS_H_
