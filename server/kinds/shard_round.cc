#include "server/kinds/shard_round.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "base/status.h"
#include "base/words.h"
#include "core/findings/shard_round.h"
#include "core/findings/short_list.h"
#include "server/kinds/spec.h"

namespace lode {
namespace {

RoundTotals TotalsOf(const v1::RoundTotals& given) {
  return {{given.best_scores().begin(), given.best_scores().end()},
          {given.pattern_counts().begin(), given.pattern_counts().end()},
          given.least_support(),
          given.is_whole(),
          {given.distance_sums().begin(), given.distance_sums().end()}};
}

v1::RoundTotals EncodeTotals(const RoundTotals& totals) {
  v1::RoundTotals out;
  out.mutable_best_scores()->Assign(totals.best_scores.begin(),
                                    totals.best_scores.end());
  out.mutable_pattern_counts()->insert(totals.pattern_counts.begin(),
                                       totals.pattern_counts.end());
  out.set_least_support(totals.least_support);
  out.set_is_whole(totals.is_whole);
  out.mutable_distance_sums()->Assign(totals.distance_sums.begin(),
                                      totals.distance_sums.end());
  for (const LiftSums& sums : totals.lifts) {
    v1::LiftSums& lift = *out.add_lifts();
    lift.set_shuffles(sums.shuffles);
    lift.set_as_near(sums.as_near);
    lift.set_shuffled_distance(sums.shuffled_distance);
    lift.set_distance(sums.distance);
  }
  return out;
}

absl::StatusOr<std::vector<ItemId>> ItemsNamed(
    const google::protobuf::RepeatedPtrField<std::string>& names,
    const Graph& graph) {
  std::vector<ItemId> items;
  for (const std::string& name : names) {
    const std::optional<ItemId> item = graph.item_names().Find(name);
    if (!item)
      return InvalidArgument("the dataset has no item {}", Quoted(name));
    items.push_back(*item);
  }
  return items;
}

absl::StatusOr<ShardRound> RoundOf(const v1::ShardRound& given,
                                   const Graph& graph) {
  ShardRound round = {.measures = given.measures(),
                      .earlier = TotalsOf(given.totals()),
                      .defers_tests = given.defers_tests()};
  for (const v1::Tested& tested : given.tested()) {
    auto& [body, head] = round.tested.emplace_back();
    LODE_ASSIGN_OR_RETURN(body, ItemsNamed(tested.body(), graph));
    LODE_ASSIGN_OR_RETURN(head, ItemsNamed(tested.head(), graph));
  }
  return round;
}

absl::Status CheckRound(const v1::ShardRound& round, const Graph& graph,
                        SearchOptions search) {
  const uint32_t members = std::max<uint32_t>(
      {graph.vertex_count(), graph.item_count(), graph.graph_count()});
  const auto is_cover = [&](const v1::Cover& cover) {
    return std::ranges::all_of(cover.members(),
                               [&](uint32_t one) { return one < members; });
  };
  const auto is_number = [](double score) { return !std::isnan(score); };
  const auto is_distance = [](double sum) {
    return std::isfinite(sum) && sum >= 0;
  };
  if (!std::ranges::all_of(round.listed(), is_cover) ||
      !std::ranges::all_of(round.totals().best_scores(), is_number) ||
      !std::ranges::all_of(round.totals().distance_sums(), is_distance))
    return InvalidArgument("the round has what no shard of this job gave");
  search.shard = {};
  return CheckShortList(search);
}

// The caller makes the short list, of which a shard gives the next candidates.
SearchOptions OptionsInRound(SearchOptions search, ShardRound& round) {
  search.max_overlap.reset();
  search.round = &round;
  return search;
}

absl::Status MineRound(const v1::ShardRound& given, const Miner& miner,
                       const Mining& job) {
  LODE_ASSIGN_OR_RETURN(ShardRound round, RoundOf(given, job.graph));
  SearchOptions options = OptionsInRound(job.search.options(), round);
  // The job learns a round's count only at its end.
  if (job.log == nullptr) options.bookmark_key.reset();
  // The caller knows that there are no more only by a top that is not full.
  Sieve sieve(job.search.options().max_overlap.value_or(1),
              /*pool_bytes=*/std::numeric_limits<size_t>::max());
  if (IsShortList(job.search.options())) {
    for (const v1::Cover& cover : given.listed())
      sieve.Keep(Cover(cover.members().data(), cover.members().size()));
    options.sieve = &sieve;
  }
  SearchContext own(options, job.search, job.search.work_left());
  absl::Status mined = miner.mine(
      {job.graph, job.derived, own, job.log, job.patterns, job.tell_classes});
  job.search.AddResults(own.results());
  if (own.stop_reason() != StopReason::kNone)
    job.search.Stop(own.stop_reason());
  if (mined.ok() && round.measures && !own.stopped() && job.tell_totals)
    job.tell_totals(EncodeTotals(round.measured));
  return mined;
}

}  // namespace

absl::StatusOr<Miner> InRound(const v1::JobSpec& spec, const Miner& miner) {
  // The spec goes with each batch of results, and so do the totals.
  constexpr size_t kMaxBytes = size_t{1} << 20;
  if (spec.shard().round().ByteSizeLong() > kMaxBytes) {
    return InvalidArgument(
        "what the shards must share passes {}; lower `top` or `shuffles`",
        Bytes(kMaxBytes));
  }
  if (spec.shard().round().measures() && !HasParameter(spec, "alpha") &&
      !HasParameter(spec, "shuffles")) {
    return InvalidArgument(
        "the round has nothing to measure, as the job has no p-values to "
        "settle");
  }
  const auto given = std::make_shared<v1::ShardRound>(spec.shard().round());
  return Miner{
      [=](const Graph& graph, const SearchOptions& search) -> absl::Status {
        LODE_RETURN_IF_ERROR(CheckRound(*given, graph, search));
        ShardRound round;
        return miner.check(graph, OptionsInRound(search, round));
      },
      [=](const Mining& job) { return MineRound(*given, miner, job); },
      miner.advice};
}

}  // namespace lode
