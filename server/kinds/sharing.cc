#include "core/sharing/iss.h"
#include "server/kinds/kinds.h"

namespace lode {
namespace {

constexpr std::string_view kSharingAdvice = "raise `min_items` or `min_edges`";

template <typename Parameters>
IssOptions IssOptionsOf(Parameters& given) {
  if (!given.has_min_items()) given.set_min_items(IssOptions().min_items);
  if (!given.has_min_edges()) given.set_min_edges(IssOptions().min_edges);
  return {given.min_items(), given.min_edges()};
}

void Fill(const Graph& graph, const Iss& iss, v1::Iss& out) {
  SetNames(graph.item_names(), iss.items, *out.mutable_items());
  SetNames(graph.vertex_names(), iss.vertices, *out.mutable_vertices());
  out.set_edge_count(iss.edge_count);
  out.set_vertex_count(iss.vertices.size());
}

void EncodeIss(const Graph& graph, const Iss& iss, v1::Result& result) {
  Fill(graph, iss, *result.mutable_iss());
}

void EncodeIssSet(const Graph& graph, const IssSet& set, v1::Result& result) {
  v1::IssSet& out = *result.mutable_iss_set();
  SetNames(graph.item_names(), set.items, *out.mutable_items());
  out.clear_subgraphs();
  for (const Iss& iss : set.subgraphs) Fill(graph, iss, *out.add_subgraphs());
  out.set_explicit_(set.is_explicit());
  out.set_edge_count(set.edge_count());
}

}  // namespace

absl::StatusOr<Miner> MakeMiner(v1::IssParameters& parameters) {
  return MinerOf(IssOptionsOf(parameters), kSharingAdvice, CheckIss,
                 [](const Mining& job, const IssOptions& own) {
                   return MineIss(job.graph, own, job.search,
                                  job.SinkFor(EncodeIss));
                 });
}

absl::StatusOr<Miner> MakeMiner(v1::IssSetsParameters& parameters) {
  if (!parameters.has_min_subgraphs()) {
    parameters.set_min_subgraphs(IssSetsOptions().min_subgraphs);
  }
  return MinerOf(
      IssSetsOptions{IssOptionsOf(parameters), parameters.min_subgraphs()},
      kSharingAdvice, CheckIssSets,
      [](const Mining& job, const IssSetsOptions& own) {
        return MineIssSets(job.graph, own, job.search,
                           job.SinkFor(EncodeIssSet));
      });
}

}  // namespace lode
