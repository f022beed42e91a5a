// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_CLASSES_CORRECTION_H_
#define LODE_CORE_CLASSES_CORRECTION_H_

#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include <absl/status/statusor.h>

#include "core/classes/descent.h"
#include "core/findings/chance.h"
#include "core/findings/class_options.h"
#include "core/search/context.h"

namespace lode::classes {

// What allows for the number of patterns that a job tests. It takes a search of
// its own. It is of no use if the context has stopped.
struct Correction {
  static absl::StatusOr<Correction> Find(Study& study,
                                         const ClassOptions& options,
                                         SearchContext& context);

  // Gives it an adjusted p-value, if the job asks for a correction.
  void Adjust(ClassEvidence& evidence) const;

  // The results are the patterns that reach the support and score above the
  // bar.
  uint64_t min_support = 1;
  double bar = -std::numeric_limits<double>::infinity();

  std::optional<uint64_t> tested;  // Tarone's.
  std::optional<Chance> chance;    // Westfall and Young's.

  // Best first, if they were few enough for that search to keep.
  std::optional<std::vector<FrequentSubgraph>> results;
};

}  // namespace lode::classes

#endif  // LODE_CORE_CLASSES_CORRECTION_H_
