#include "server/jobs/pattern_source.h"

#include <string>
#include <utility>
#include <vector>

#include "base/status.h"
#include "base/words.h"
#include "core/graph/builder.h"
#include "core/match/match.h"
#include "server/datasets/requests.h"
#include "server/jobs/states.h"

namespace lode {
namespace {

void AddPattern(const v1::Pattern& pattern, uint32_t place,
                GraphBuilder& builder) {
  builder.SelectGraph(place);
  builder.NameGraph(std::to_string(place));
  if (pattern.directed()) builder.KeepDirections();  // As all of a job are.
  if (pattern.whole_rings()) builder.SetProperty(kWholeRingsProperty, "true");
  std::vector<VertexId> vertices;
  for (const v1::PatternVertex& vertex : pattern.vertices()) {
    vertices.push_back(builder.AddVertex(std::to_string(vertices.size())));
    builder.SetLabel(vertices.back(), vertex.label());
  }
  for (const v1::PatternEdge& edge : pattern.edges()) {
    builder.AddEdge(vertices.at(edge.source()), vertices.at(edge.target()),
                    edge.label());
  }
}

absl::StatusOr<std::shared_ptr<const Graph>> ReadPatterns(const JobStore& store,
                                                          JobNumber number,
                                                          uint64_t count) {
  GraphBuilder builder;
  v1::Result result;
  for (uint32_t place = 0; place < count;) {
    LODE_ASSIGN_OR_RETURN(const ResultRun run,
                          store.ReadResults(number, place));
    if (run.count() == 0) {
      return FailedPrecondition(
          "job {}, which had the patterns, has been deleted", number);
    }
    bool is_whole = true;
    run.ForEach([&](std::string_view bytes) {
      is_whole &=
          result.ParseFromArray(bytes.data(), static_cast<int>(bytes.size()));
      if (is_whole) AddPattern(result.pattern(), place++, builder);
    });
    if (!is_whole) return LostResults(number);
  }
  std::vector<std::string> no_warnings;
  return std::make_shared<const Graph>(std::move(builder).Build(no_warnings));
}

absl::StatusOr<PatternSource> OpenJob(const std::string& id,
                                      const JobStore& store) {
  const JobNumber number = ParseNumber(id).value_or(0);
  LODE_ASSIGN_OR_RETURN(const std::optional<v1::Job> job, store.Get(number));
  if (!job) return NotFound("there is no job {}", Quoted(id));
  if (!job->spec().has_subgraphs()) {
    return InvalidArgument("`job` must be one of subgraphs, and job {} is not",
                           id);
  }
  if (!HasEnded(*job)) {
    return FailedPrecondition("job {} has not ended; wait for it, or cancel it",
                              id);
  }
  if (job->spec().count_only() || job->result_count() == 0)
    return FailedPrecondition("job {} has stored no patterns", id);
  return PatternSource([&store, number, count = job->result_count()] {
    return ReadPatterns(store, number, count);
  });
}

}  // namespace

absl::StatusOr<PatternSource> OpenPatterns(const v1::JobSpec& spec,
                                           Catalog& catalog,
                                           const JobStore& store) {
  if (!spec.has_match()) return PatternSource();
  if (!spec.match().job().empty()) return OpenJob(spec.match().job(), store);
  LODE_ASSIGN_OR_RETURN(const std::shared_ptr<const Catalog::Lease> lease,
                        catalog.Borrow(spec.match().pattern_dataset()));
  LODE_ASSIGN_OR_RETURN(const auto patterns, lease->LoadGraph());
  LODE_RETURN_IF_ERROR(CheckPatterns(*patterns));
  return PatternSource([lease] { return lease->LoadGraph(); });
}

}  // namespace lode
