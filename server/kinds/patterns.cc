#include "base/status.h"
#include "core/chemistry/smiles.h"
#include "core/pattern/notation.h"
#include "core/quantitative/quantitative.h"
#include "core/subgraph/subgraphs.h"
#include "server/datasets/fragments.h"
#include "server/kinds/classes.h"
#include "server/kinds/kinds.h"

namespace lode {
namespace {

constexpr std::string_view kPatternAdvice =
    "raise `min_support`, or set `max_edges`";

template <typename Parameters>
absl::Status ReadOptions(Parameters& given, v1::Method method,
                         PatternOptions& options) {
  if (!given.has_min_edges()) given.set_min_edges(options.min_edges);
  if (given.extension() == v1::EXTENSION_UNSPECIFIED) {
    given.set_extension(method == v1::METHOD_PUBLISHED
                            ? v1::EXTENSION_RIGHTMOST
                            : v1::EXTENSION_SYMMETRY);
  }
  if (!given.min_support().empty()) {
    LODE_ASSIGN_OR_RETURN(options.min_support,
                          Threshold::Parse(given.min_support(), "min_support"));
  }
  options.min_edges = given.min_edges();
  if (given.has_max_edges()) options.max_edges = given.max_edges();
  if (given.has_max_vertices()) options.max_vertices = given.max_vertices();
  options.ignore_labels = given.ignore_labels();
  options.ignore_directions = given.ignore_directions();
  options.where = given.where();
  if (given.extension() == v1::EXTENSION_RIGHTMOST)
    options.extension = Extension::kRightmost;
  if (given.extension() == v1::EXTENSION_HALF_PATH)
    options.extension = Extension::kHalfPath;
  return absl::OkStatus();
}

void Fill(const Graph& graph, const FrequentSubgraph& found, bool whole_rings,
          v1::Pattern& out) {
  out.Clear();
  const Pattern& pattern = found.pattern;
  for (const LabelId label : pattern.labels) {
    out.add_vertices()->mutable_label()->assign(
        graph.vertex_label_names()[label]);
  }
  for (const PatternEdge& edge : pattern.edges) {
    v1::PatternEdge& added = *out.add_edges();
    added.set_source(edge.from);
    added.set_target(edge.to);
    added.mutable_label()->assign(graph.edge_label_names()[edge.label]);
  }
  out.set_support(found.support);
  if (found.evidence) EncodeEvidence(*found.evidence, out);
  for (size_t start = 0; start < found.occurrences.size();
       start += pattern.size()) {
    const auto vertices =
        std::span(found.occurrences).subspan(start, pattern.size());
    v1::Occurrence& added = *out.add_occurrences();
    added.mutable_graph()->assign(
        graph.graph_names()[graph.graph_of(vertices[0])]);
    SetNames(graph.vertex_names(), vertices, *added.mutable_vertices());
  }
  if (whole_rings) out.set_whole_rings(true);
  if (pattern.is_directed) out.set_directed(true);
  if (graph.is_molecular()) out.set_smarts(Smarts(graph, pattern, whole_rings));
  if (!out.smarts().empty()) out.set_smiles(Smiles(graph, pattern));
}

template <bool kWholeRings>
void EncodeSubgraph(const Graph& graph, const FrequentSubgraph& found,
                    v1::Result& result) {
  Fill(graph, found, kWholeRings, *result.mutable_pattern());
  result.mutable_pattern()->set_text(Notation(graph, found.pattern));
}

void EncodeQuantitative(const Graph& graph, const QuantitativePattern& found,
                        v1::Result& result) {
  v1::Pattern& out = *result.mutable_pattern();
  Fill(graph, found.subgraph, /*whole_rings=*/false, out);
  out.set_text(Notation(graph, found));
  for (int u = 0; u < out.vertices_size(); ++u) {
    for (const Interval& interval : found.intervals[u]) {
      v1::Interval& added = *out.mutable_vertices(u)->add_intervals();
      added.mutable_attribute()->assign(
          graph.attribute_names()[interval.attribute]);
      added.set_min(interval.min);
      added.set_max(interval.max);
    }
  }
}

// Only the graph can tell what the texts of `containing` mean.
absl::StatusOr<SubgraphOptions> WithContained(
    const Graph& graph, SubgraphOptions options,
    const std::vector<std::string>& texts) {
  for (const std::string& text : texts) {
    LODE_ASSIGN_OR_RETURN(
        Pattern part,
        ReadContained(graph, text, options.patterns.ignore_labels));
    options.patterns.containing.push_back(std::move(part));
  }
  return options;
}

}  // namespace

absl::StatusOr<Miner> MakeMiner(v1::SubgraphsParameters& parameters,
                                v1::Method method, bool has_top) {
  SubgraphOptions options;
  LODE_RETURN_IF_ERROR(ReadOptions(parameters, method, options.patterns));
  // A maximal pattern is closed too.
  if (parameters.closed()) options.keep = SubgraphOptions::Keep::kClosed;
  if (parameters.maximal()) options.keep = SubgraphOptions::Keep::kMaximal;
  options.exact_support =
      !parameters.has_exact_support() || parameters.exact_support();
  if (parameters.has_max_ring_size() && !parameters.whole_rings())
    return InvalidArgument("`max_ring_size` needs `whole_rings`");
  options.patterns.whole_rings = parameters.whole_rings();
  if (parameters.has_max_ring_size())
    options.patterns.max_ring_size = parameters.max_ring_size();
  if (parameters.whole_rings())
    parameters.set_max_ring_size(options.patterns.max_ring_size);
  constexpr int kMaxContained = 20;
  if (parameters.containing_size() > kMaxContained)
    return InvalidArgument("`containing` passes the limit of {} patterns",
                           kMaxContained);
  const std::vector<std::string> texts(parameters.containing().begin(),
                                       parameters.containing().end());
  LODE_ASSIGN_OR_RETURN(const auto classes,
                        ClassOptionsOf(parameters, has_top));
  return MinerOf(
      options, kPatternAdvice,
      [texts, classes](const Graph& graph, const SubgraphOptions& given,
                       const SearchOptions& search) -> absl::Status {
        LODE_ASSIGN_OR_RETURN(const SubgraphOptions own,
                              WithContained(graph, given, texts));
        return classes ? CheckClasses(graph, {own, *classes}, search)
                       : CheckSubgraphs(graph, own, search);
      },
      [texts, classes](const Mining& job,
                       const SubgraphOptions& given) -> absl::Status {
        LODE_ASSIGN_OR_RETURN(const SubgraphOptions own,
                              WithContained(job.graph, given, texts));
        const Sink<FrequentSubgraph> sink =
            job.SinkFor(own.patterns.whole_rings ? &EncodeSubgraph<true>
                                                 : &EncodeSubgraph<false>);
        return classes ? MineClassesFor(job, {own, *classes}, sink)
                       : MineSubgraphs(job.graph, own, job.search, sink);
      });
}

absl::StatusOr<Miner> MakeMiner(v1::QuantitativeParameters& parameters,
                                v1::Method method) {
  constexpr size_t kMaxBytes = size_t{64}
                               << 10;  // The spec goes with each batch.
  if (parameters.ByteSizeLong() > kMaxBytes)
    return InvalidArgument("`delta` is too long");
  QuantitativeOptions options;
  LODE_RETURN_IF_ERROR(ReadOptions(parameters, method, options.patterns));
  if (!parameters.has_min_points())
    parameters.set_min_points(options.min_points);
  if (parameters.density() == v1::DENSITY_UNSPECIFIED)
    parameters.set_density(v1::DENSITY_VERTICES);
  options.deltas.assign(parameters.delta().begin(), parameters.delta().end());
  options.min_points = parameters.min_points();
  if (parameters.density() == v1::DENSITY_OCCURRENCES)
    options.density = Density::kOccurrences;
  return MinerOf(options, kPatternAdvice, CheckQuantitative,
                 [](const Mining& job, const QuantitativeOptions& own) {
                   return MineQuantitative(job.graph, own, job.search,
                                           job.SinkFor(EncodeQuantitative));
                 });
}

}  // namespace lode
