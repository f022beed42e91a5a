// Finds one pattern's results without trying each set of slots.
//
// A result is a largest set of occurrences that is dense on its slots, whatever
// the order of the cuts. So the search takes the first undecided slot on which
// the part at hand is not dense, and either includes it, and cuts; or excludes
// it for good. A slot that is dense needs no decision yet. It cannot just be
// included, as a smaller part need not be dense on it.

#ifndef LODE_CORE_QUANTITATIVE_PART_SEARCH_H_
#define LODE_CORE_QUANTITATIVE_PART_SEARCH_H_

#include <cstdint>
#include <vector>

#include <absl/functional/function_ref.h>

#include "core/quantitative/columns.h"
#include "core/quantitative/parts.h"
#include "core/quantitative/quantitative.h"
#include "core/search/branch.h"
#include "core/search/shard.h"

namespace lode::quantitative {

using Intervals = std::vector<std::vector<Interval>>;  // By vertex.

struct PartJob {
  const Columns& columns;
  const Pattern& pattern;
  Cutter& cutter;
  SearchContext& context;
  absl::FunctionRef<uint64_t()> least_support;
};

// Called from several threads.
using PartVisitor = absl::FunctionRef<void(const Part&, const Intervals&)>;

// Visits this shard's results, each once up to automorphism.
void SearchParts(const PartJob& job, const Part& whole, const Stretch& stretch,
                 PartVisitor visit);

// The same, below a branch of the job's own tree. It skips the parts whose
// support is under `least_wanted`, which may rise meanwhile.
void SearchParts(const PartJob& job, const Part& whole, Branch& branch,
                 absl::FunctionRef<uint64_t()> least_wanted, PartVisitor visit);

// Adds the images of all results to `reach`, whose vertices share a set within
// each orbit. This is much quicker than to find them, as a part that would add
// nothing is left uncut.
void AddReach(const PartJob& job, const Part& whole, subgraph::Domains& reach);

}  // namespace lode::quantitative

#endif  // LODE_CORE_QUANTITATIVE_PART_SEARCH_H_
