// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_SUBGRAPH_JUDGE_H_
#define LODE_CORE_SUBGRAPH_JUDGE_H_

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include <absl/functional/function_ref.h>

#include "core/pattern/frequent_subgraph.h"

namespace lode::subgraph {

// Judges a collection's patterns by which graphs have them, in place of by how
// many do. A search asks from several threads at once.
class Judge {
 public:
  // Lists a pattern's graphs, in no order, when it is first called.
  using Graphs = absl::FunctionRef<std::span<const uint32_t>()>;

  virtual ~Judge() = default;

  // What it is at, such as "testing".
  virtual std::string_view task() const = 0;
  // Whether it will drop most of its results. They then come in the search's
  // own form, which is far cheaper, and need MakeCanonical().
  virtual bool takes_drafts() const { return false; }
  // Whether it can start at its lowest support, as it never sees many more
  // patterns than it ends with. That spares the rounds from above.
  virtual bool starts_low() const { return false; }
  // Whether it keeps anything of the patterns that it has weighed.
  virtual bool has_memory() const { return true; }
  // Between searches.
  virtual void Settle() {}

  // Whether a pattern of at most this support is still of use.
  virtual bool Wants(uint64_t support) const = 0;

  // These two spare work, and a search need not ask them. Whether a pattern
  // that only some of these graphs have is of use; and whether this one is
  // worth the check that it is closed.
  virtual bool WantsWithin(Graphs /*graphs*/) const { return true; }
  virtual bool Considers(Graphs /*graphs*/) { return true; }

  // Takes one of the job's patterns. It is a result if it gets evidence.
  virtual std::optional<ClassEvidence> Weigh(uint32_t support,
                                             Graphs graphs) = 0;
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_SUBGRAPH_JUDGE_H_
