#include "server/kinds/classes.h"

#include <cmath>

#include "base/status.h"
#include "server/kinds/findings.h"

namespace lode {

absl::StatusOr<std::optional<ClassOptions>> ClassOptionsOf(
    v1::SubgraphsParameters& parameters, bool has_top) {
  if (parameters.class_().empty()) {
    const char* const needy =
        parameters.has_alpha()      ? "alpha"
        : parameters.has_shuffles() ? "shuffles"
        : parameters.has_seed()     ? "seed"
        : parameters.alternative() != v1::ALTERNATIVE_UNSPECIFIED
            ? "alternative"
            : nullptr;
    if (needy == nullptr) return std::nullopt;
    return InvalidArgument("`{}` needs `class`, such as active=yes", needy);
  }
  if (!has_top && parameters.min_support().empty() && !parameters.has_alpha())
    parameters.set_alpha(0.05);
  if (parameters.alternative() == v1::ALTERNATIVE_UNSPECIFIED)
    parameters.set_alternative(v1::ALTERNATIVE_TWO_SIDED);
  LODE_ASSIGN_OR_RETURN(const Shuffles shuffles,
                        ShufflesOf(parameters, /*usual=*/0));
  ClassOptions options = {.rule = parameters.class_(),
                          .shuffles = shuffles.count,
                          .seed = shuffles.seed};
  if (parameters.alternative() == v1::ALTERNATIVE_ENRICHED)
    options.alternative = Alternative::kEnriched;
  if (parameters.alternative() == v1::ALTERNATIVE_DEPLETED)
    options.alternative = Alternative::kDepleted;
  if (parameters.has_alpha()) options.alpha = parameters.alpha();
  return options;
}

absl::Status MineClassesFor(const Mining& job, ClassJobOptions options,
                            const Sink<FrequentSubgraph>& sink) {
  options.on_summary = [&job](const ClassSummary& summary) {
    v1::ClassSummary out;
    out.set_class_graphs(summary.class_graphs);
    out.set_other_graphs(summary.other_graphs);
    if (summary.tested_support) {
      out.set_tested_support(*summary.tested_support);
      out.set_tested_patterns(summary.tested_patterns);
    }
    job.tell_classes(out);
  };
  return MineClasses(job.graph, options, job.search, sink);
}

void EncodeEvidence(const ClassEvidence& evidence, v1::Pattern& out) {
  out.set_class_support(evidence.class_support);
  out.set_class_share(evidence.class_share);
  out.set_other_share(evidence.other_share);
  out.set_odds_ratio(evidence.odds_ratio);
  out.set_p_value(std::pow(10.0, evidence.log10_p_value));
  out.set_log10_p_value(evidence.log10_p_value);
  if (evidence.adjusted_p_value)
    out.set_adjusted_p_value(*evidence.adjusted_p_value);
}

}  // namespace lode
