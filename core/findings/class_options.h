// How patterns are set against a class of graphs. docs/classes.md defines it.

#ifndef LODE_CORE_FINDINGS_CLASS_OPTIONS_H_
#define LODE_CORE_FINDINGS_CLASS_OPTIONS_H_

#include <cstdint>
#include <optional>
#include <string>

namespace lode {

enum class Alternative { kTwoSided, kEnriched, kDepleted };

struct ClassOptions {
  std::string rule;  // Such as "active=yes" or "logP>=3".
  Alternative alternative = Alternative::kTwoSided;
  std::optional<double> alpha;  // The most family-wise error.
  uint32_t shuffles = 0;
  uint64_t seed = 1;
};

// How the graphs were split, and what Tarone's correction tested.
struct ClassSummary {
  uint32_t class_graphs = 0;
  uint32_t other_graphs = 0;
  std::optional<uint32_t> tested_support;
  uint64_t tested_patterns = 0;
};

}  // namespace lode

#endif  // LODE_CORE_FINDINGS_CLASS_OPTIONS_H_
