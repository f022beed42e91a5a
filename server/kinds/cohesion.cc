#include "core/cohesion/cohesion.h"

#include "base/status.h"
#include "server/kinds/findings.h"
#include "server/kinds/kinds.h"
#include "server/kinds/stored_distances.h"

namespace lode {
namespace {

constexpr std::string_view kCohesionAdvice = "raise `min_frequency`";

template <typename Parameters>
absl::StatusOr<ItemsetOptions> OptionsOf(Parameters& given) {
  ItemsetOptions options;
  if (given.min_frequency().empty()) given.set_min_frequency("1");
  if (!given.has_min_size()) given.set_min_size(options.min_size);
  LODE_ASSIGN_OR_RETURN(
      options.min_frequency,
      Threshold::Parse(given.min_frequency(), "min_frequency"));
  options.min_size = given.min_size();
  if (given.has_min_cohesion()) options.min_cohesion = given.min_cohesion();
  if (given.has_max_size()) options.max_size = given.max_size();
  if (given.has_unreachable_distance()) {
    options.unreachable_distance = given.unreachable_distance();
  }
  LODE_ASSIGN_OR_RETURN(options.focus, FocusOf(given));
  options.rank_by_lift = given.rank() == v1::COHESION_RANK_LIFT;
  constexpr uint32_t kShufflesForLift = 99;
  LODE_ASSIGN_OR_RETURN(
      options.shuffles,
      ShufflesOf(given, options.rank_by_lift ? kShufflesForLift : 0));
  return options;
}

template <typename Message>
void FillLift(const std::optional<Lift>& lift, Message& out) {
  if (!lift) return;
  out.set_lift(lift->value);
  out.set_p_value(lift->p_value);
  if (lift->is_score) out.set_ranked_by_lift(true);
}

void EncodeItemset(const Graph& graph, const CohesiveItemset& set,
                   v1::Result& result) {
  v1::Itemset& out = *result.mutable_itemset();
  SetNames(graph.item_names(), set.items, *out.mutable_items());
  out.mutable_frequencies()->Assign(set.frequencies.begin(),
                                    set.frequencies.end());
  out.set_cohesion(set.cohesion);
  FillLift(set.lift, out);
}

void EncodeRule(const Graph& graph, const Rule& rule, v1::Result& result) {
  v1::Rule& out = *result.mutable_rule();
  SetNames(graph.item_names(), rule.body, *out.mutable_body());
  SetNames(graph.item_names(), rule.head, *out.mutable_head());
  out.set_confidence(rule.confidence);
  out.set_cohesion(rule.cohesion);
  FillLift(rule.lift, out);
}

}  // namespace

absl::StatusOr<Miner> MakeMiner(v1::ItemsetsParameters& parameters) {
  LODE_ASSIGN_OR_RETURN(const ItemsetOptions options, OptionsOf(parameters));
  return MinerOf(options, kCohesionAdvice, CheckItemsets,
                 [](const Mining& job, ItemsetOptions own) {
                   StoredDistances store(job.derived);
                   own.store = &store;
                   return MineItemsets(job.graph, own, job.search,
                                       job.SinkFor(EncodeItemset));
                 });
}

absl::StatusOr<Miner> MakeMiner(v1::RulesParameters& parameters) {
  RuleOptions options = {.min_confidence = parameters.min_confidence()};
  LODE_ASSIGN_OR_RETURN(options.itemsets, OptionsOf(parameters));
  return MinerOf(options, kCohesionAdvice, CheckRules,
                 [](const Mining& job, RuleOptions own) {
                   StoredDistances store(job.derived);
                   own.itemsets.store = &store;
                   return MineRules(job.graph, own, job.search,
                                    job.SinkFor(EncodeRule));
                 });
}

}  // namespace lode
