#ifndef LODE_CORE_SUBGRAPH_SINGLE_IMAGES_H_
#define LODE_CORE_SUBGRAPH_SINGLE_IMAGES_H_

#include <cstdint>
#include <memory>
#include <vector>

#include "core/pattern/domains.h"
#include "core/pattern/matcher.h"
#include "core/pattern/ranked_graph.h"
#include "core/search/context.h"

namespace lode::subgraph {

class WitnessFinder;
class WorkingDomains;

// Finds a pattern's minimum image in a single graph, without listing its
// occurrences: each data vertex needs just one as its witness, and a witness
// vouches for all its vertices. For one thread, which shares a large domain
// with those that are idle.
class ImageCounter {
 public:
  // Asks for domains that hold the images and nothing else.
  static constexpr uint32_t kAllImages = ~uint32_t{0};

  ImageCounter(const RankedGraph& graph, const SearchContext& context);
  ImageCounter(ImageCounter&&) noexcept;
  ~ImageCounter();

  // For the four that take domains.
  void SetPattern(const Pattern& pattern) { pattern_ = pattern; }

  // The support of the occurrences within `domains`, or `enough` if that is
  // lower; or 0 if it is below `least`, or the search stops. Takes out of the
  // domains the vertices that it has shown to be no image.
  uint32_t Count(Domains& domains, uint64_t least, uint32_t enough);

  // As Count() with kAllImages, for domains that held all images and nothing
  // else until that of `u` shrank.
  uint32_t Recount(Domains& domains, uint32_t u, uint64_t least);

  // Appends all occurrences within `domains`. False if that takes over `steps`.
  bool List(const Domains& domains, uint64_t steps,
            std::vector<uint32_t>& located);

  // Appends one occurrence within `domains`. There must be one.
  void Locate(const Domains& domains, std::vector<uint32_t>& located);

  // These do the same for whatever the working domains have loaded.
  WorkingDomains& working() { return *working_; }
  uint32_t Count(uint64_t least, uint32_t enough);
  void Locate(std::vector<uint32_t>& located);

 private:
  struct Goal;

  bool Confirm(const Goal& goal);
  bool IsWorthThreads(const Goal& goal, uint64_t steps) const;
  void Sweep(const Goal& goal, uint64_t steps);
  void SweepOnThreads(const Goal& goal, uint64_t steps);

  const RankedGraph& graph_;
  const SearchContext& context_;
  Pattern pattern_;
  std::unique_ptr<WorkingDomains> working_;
  std::unique_ptr<WitnessFinder> finder_;
  std::vector<uint32_t> open_;  // The owners of the domains to be counted.
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_SUBGRAPH_SINGLE_IMAGES_H_
