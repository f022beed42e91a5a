#include "core/match/match.h"

#include "base/status.h"
#include "server/kinds/kinds.h"

namespace lode {
namespace {

void EncodeMatches(const Graph& graph, const GraphMatches& found,
                   v1::Result& result) {
  v1::GraphMatches& out = *result.mutable_match();
  out.mutable_graph()->assign(graph.graph_names()[found.graph]);
  out.mutable_patterns()->Assign(found.patterns.begin(), found.patterns.end());
  out.mutable_counts()->Assign(found.counts.begin(), found.counts.end());
}

}  // namespace

absl::StatusOr<Miner> MakeMiner(v1::MatchParameters& parameters) {
  if (parameters.job().empty() == parameters.pattern_dataset().empty()) {
    return InvalidArgument(
        "give the patterns as either `job` or `pattern_dataset`");
  }
  return MinerOf(
      MatchOptions{parameters.counts(), parameters.ignore_labels()},
      "match fewer patterns at a time",
      [](const Graph&, const MatchOptions&, const SearchOptions& search) {
        return CheckMatch(search);
      },
      [](const Mining& job, const MatchOptions& own) {
        return MatchPatterns(job.graph, *job.patterns, own, job.search,
                             job.SinkFor(EncodeMatches));
      });
}

}  // namespace lode
