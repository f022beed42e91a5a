// Internal: not part of Lode's public interface.

// Patterns as users give them.

#ifndef LODE_SERVER_DATASETS_FRAGMENTS_H_
#define LODE_SERVER_DATASETS_FRAGMENTS_H_

#include <string_view>

#include <absl/status/statusor.h>

#include "core/graph/graph.h"
#include "core/pattern/parse.h"
#include "lode/v1/dataset_service.pb.h"
#include "server/datasets/catalog.h"

namespace lode {

// One value of a job's `containing`: in Lode's text form or, for molecules, as
// SMILES. With `ignore_labels`, it may have any.
absl::StatusOr<Pattern> ReadContained(const Graph& graph, std::string_view text,
                                      bool ignore_labels);

// Its edges are not checked.
NamedPattern NamedPatternOf(const v1::Pattern& pattern);

absl::StatusOr<v1::DrawPatternResponse> DrawPattern(
    Catalog& catalog, const v1::DrawPatternRequest& request);

}  // namespace lode

#endif  // LODE_SERVER_DATASETS_FRAGMENTS_H_
