#ifndef LODE_CORE_SUBGRAPH_SINGLE_IMAGES_H_
#define LODE_CORE_SUBGRAPH_SINGLE_IMAGES_H_

#include <cstdint>
#include <vector>

#include "core/pattern/domains.h"
#include "core/pattern/matcher.h"
#include "core/pattern/ranked_graph.h"
#include "core/search/context.h"

namespace lode::subgraph {

// Finds a pattern's minimum image in a single graph, without listing its
// occurrences: each data vertex needs just one as its witness, and a witness
// vouches for all its vertices. For one thread.
class ImageCounter {
 public:
  // Asks for domains that hold the images and nothing else.
  static constexpr uint32_t kAllImages = ~uint32_t{0};

  ImageCounter(const RankedGraph& graph, const SearchContext& context)
      : graph_(graph), context_(context), matcher_(graph, context) {}

  void SetPattern(const Pattern& pattern) { matcher_.SetPattern(pattern); }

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

 private:
  uint32_t Settle(Domains& domains, uint64_t least, uint32_t enough);
  bool MakeConsistent(Domains& domains, uint64_t least);
  bool Revise(uint32_t u, Domains& domains, uint64_t least);
  bool Confirm(uint32_t u, Domains& domains, uint64_t least, uint32_t enough);
  void Vouch(const Domains& domains);
  void Remove(uint32_t u, uint32_t vertex, Domains& domains);

  const RankedGraph& graph_;
  const SearchContext& context_;
  Matcher matcher_;
  Domains confirmed_;
  // These three go by the vertex that owns a domain.
  std::vector<uint32_t> sizes_;
  std::vector<uint32_t> confirmed_counts_;
  std::vector<uint8_t> has_shrunk_;  // Since its neighbours were last revised.
  std::vector<uint32_t> order_;
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_SUBGRAPH_SINGLE_IMAGES_H_
