#include "core/graph/bands.h"
#include "core/sharing/iss.h"
#include "server/kinds/findings.h"
#include "server/kinds/kinds.h"

namespace lode {
namespace {

constexpr std::string_view kSharingAdvice = "raise `min_items` or `min_edges`";

template <typename Parameters>
absl::StatusOr<IssOptions> IssOptionsOf(Parameters& given) {
  if (!given.has_min_items()) given.set_min_items(IssOptions().min_items);
  if (!given.has_min_edges()) given.set_min_edges(IssOptions().min_edges);
  IssOptions options = {given.min_items(), given.min_edges()};
  LODE_ASSIGN_OR_RETURN(options.focus, FocusOf(given));
  options.focus.with_vertices.assign(given.with_vertex().begin(),
                                     given.with_vertex().end());
  constexpr uint32_t kShufflesForAlpha = 199;
  LODE_ASSIGN_OR_RETURN(
      options.shuffles,
      ShufflesOf(given, given.has_alpha() ? kShufflesForAlpha : 0));
  if (given.has_alpha()) options.alpha = given.alpha();
  if (given.has_shuffles() && given.rank() == v1::SHARING_RANK_UNSPECIFIED) {
    given.set_rank(v1::SHARING_RANK_SURPRISE);
  }
  if (given.rank() == v1::SHARING_RANK_SURPRISE)
    options.rank = SharingRank::kSurprise;
  if (given.rank() == v1::SHARING_RANK_BALANCE)
    options.rank = SharingRank::kBalance;
  return options;
}

// A job's results all have the same fields, so none is left from the last.
template <typename Message>
void FillSurprise(const Graph& graph, const std::optional<Surprise>& surprise,
                  Message& out) {
  if (!surprise) return;
  out.set_surprise(surprise->value);
  out.set_holders(surprise->holders);
  out.set_expected_edges(surprise->expected_edges);
  out.mutable_rarest_item()->assign(graph.item_names()[surprise->rarest_item]);
  if (surprise->adjusted_p_value)
    out.set_adjusted_p_value(*surprise->adjusted_p_value);
}

void Fill(const Graph& graph, const Iss& iss, v1::Iss& out) {
  SetNames(graph.item_names(), iss.items, *out.mutable_items());
  SetNames(graph.vertex_names(), iss.vertices, *out.mutable_vertices());
  out.set_edge_count(iss.edge_count);
  out.set_vertex_count(iss.vertices.size());
  FillSurprise(graph, iss.surprise, out);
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
  FillSurprise(graph, set.surprise, out);
  if (set.balance) out.set_balance(*set.balance);
}

// The same miner, on the bands of the attributes if the job asks for those.
template <typename Parameters>
Miner OnItemsOf(const Parameters& given, const Miner& miner) {
  if (!given.has_bands()) return miner;
  const uint32_t bands = given.bands();
  return {[=](const Graph& graph, const SearchOptions& search) -> absl::Status {
            LODE_ASSIGN_OR_RETURN(const Graph banded,
                                  WithBandsAsItems(graph, bands));
            return miner.check(banded, search);
          },
          [=](const Mining& job) -> absl::Status {
            LODE_ASSIGN_OR_RETURN(const Graph banded,
                                  WithBandsAsItems(job.graph, bands));
            return miner.mine({banded, job.derived, job.search, job.log});
          },
          miner.advice};
}

}  // namespace

absl::StatusOr<Miner> MakeMiner(v1::IssParameters& parameters) {
  LODE_ASSIGN_OR_RETURN(const IssOptions options, IssOptionsOf(parameters));
  return OnItemsOf(parameters,
                   MinerOf(options, kSharingAdvice, CheckIss,
                           [](const Mining& job, const IssOptions& own) {
                             return MineIss(job.graph, own, job.search,
                                            job.SinkFor(EncodeIss));
                           }));
}

absl::StatusOr<Miner> MakeMiner(v1::IssSetsParameters& parameters) {
  if (!parameters.has_min_subgraphs()) {
    parameters.set_min_subgraphs(IssSetsOptions().min_subgraphs);
  }
  LODE_ASSIGN_OR_RETURN(const IssOptions options, IssOptionsOf(parameters));
  return OnItemsOf(parameters,
                   MinerOf(IssSetsOptions{options, parameters.min_subgraphs()},
                           kSharingAdvice, CheckIssSets,
                           [](const Mining& job, const IssSetsOptions& own) {
                             return MineIssSets(job.graph, own, job.search,
                                                job.SinkFor(EncodeIssSet));
                           }));
}

}  // namespace lode
