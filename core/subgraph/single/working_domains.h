// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_SUBGRAPH_SINGLE_WORKING_DOMAINS_H_
#define LODE_CORE_SUBGRAPH_SINGLE_WORKING_DOMAINS_H_

#include <cstdint>
#include <span>
#include <vector>

#include "core/graph/rows.h"
#include "core/pattern/domains.h"
#include "core/pattern/matcher.h"
#include "core/pattern/ranked_graph.h"
#include "core/search/context.h"
#include "core/subgraph/single/packed_domains.h"

namespace lode::subgraph {

// The members of some domains that are known to be images.
struct Confirmed {
  std::vector<uint64_t> words;   // Beside those of the domains.
  std::vector<uint32_t> counts;  // By the vertex that owns a domain.
};

// The domains of the pattern at hand, and their arc consistency: an image has a
// neighbour in the domain of each of its pattern vertex's neighbours. The sets
// have a bit for each vertex of their labels, but only the words that are in
// use are ever touched. For one thread, which others may help.
class WorkingDomains {
 public:
  using Neighbor = Matcher::Neighbor;

  struct Set {
    size_t start = 0;            // Among the words.
    uint32_t count = 0;          // Of its members.
    std::vector<uint32_t> used;  // Rising. All its other words are 0.
  };

  WorkingDomains(const RankedGraph& graph, const SearchContext& context)
      : graph_(graph), context_(context) {}

  // These take the domains to be consistent, until Doubt() says otherwise.
  void Load(const Pattern& pattern, const Domains& domains);
  void Load(const Pattern& pattern, const PackedDomains& domains);
  // From those of a pattern that lacks `edge`, and perhaps its `to` end.
  void LoadGrown(const Pattern& pattern, std::span<const uint32_t> orbits,
                 const PackedDomains& parent, const PatternEdge& edge);

  // The domain of `u` has shrunk.
  void Doubt(uint32_t u);
  void DoubtAll();
  void Remove(uint32_t u, uint32_t place);

  // False once a domain has under `least` members, or the search stops.
  // Otherwise the outcome depends on what was loaded and removed alone.
  bool MakeConsistent(uint64_t least);

  PackedDomains Pack() const;
  // Into the domains that were loaded.
  void Store(Domains& domains) const;

  const Pattern& pattern() const { return pattern_; }
  // Whether consistent domains hold images alone: it is a tree, and no two of
  // its vertices could want the same image.
  bool is_plain() const { return is_plain_; }
  // It changes whenever the pattern does, or the vertices that share domains.
  uint64_t version() const { return version_; }
  std::span<const Neighbor> neighbors(uint32_t u) const {
    return neighbors_[u];
  }
  const Domains& domains() const { return domains_; }
  uint32_t owner(uint32_t u) const { return domains_.owner(u); }
  const Set& set(uint32_t u) const { return sets_[owner(u)]; }
  const uint64_t* words(uint32_t u) const { return domains_[u].words.data(); }
  Confirmed& confirmed() { return confirmed_; }

 private:
  // Each member of one domain needs `count` arcs of `type` into another.
  struct Need {
    uint32_t owner;
    uint32_t other;
    uint32_t type;
    uint32_t count;
    bool is_due;
  };

  // How a domain is come to, from one that is loaded.
  struct Arrival {
    uint32_t owner;
    uint32_t from;
    uint32_t type;
  };

  void Reset(const Pattern& pattern, std::span<const uint32_t> orbits);
  void Shape(const Pattern& pattern, std::span<const uint32_t> orbits);
  void Fill(uint32_t u, std::span<const PackedSet> common);
  void ListNear(uint32_t u, uint32_t type);
  void KeepDegree(uint32_t u, uint32_t type);
  bool Revise(const Need& need, uint64_t least);
  void Reach(const Need& need);
  uint64_t Supported(const Need& need, const TypeArcs& arcs,
                     uint32_t index) const;
  void Commit(uint32_t u);

  const RankedGraph& graph_;
  const SearchContext& context_;
  Pattern pattern_;
  uint64_t version_ = 0;
  bool is_plain_ = false;
  Rows<Neighbor> neighbors_;
  std::vector<Need> needs_;
  Domains domains_;
  std::vector<Set> sets_;  // By the vertex that owns a domain.
  Confirmed confirmed_;

  std::vector<uint32_t> owners_;
  std::vector<Arrival> arrivals_;
  std::vector<PackedSet> sources_;
  std::vector<SetWord> near_;
  std::vector<uint64_t> kept_;     // What is to stay of a set's used words.
  std::vector<uint64_t> reached_;  // By place. All 0 between uses.
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_SUBGRAPH_SINGLE_WORKING_DOMAINS_H_
