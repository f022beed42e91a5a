#include "server/planning/climb.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/format.h>

#include "base/status.h"
#include "base/words.h"
#include "server/kinds/spec.h"

namespace lode {
namespace {

// With fewer, the page also has results that overlap, or are not significant.
constexpr uint64_t kFewestFindings = 3;

void Say(v1::Exploration& choice, const std::string& sentence) {
  choice.mutable_reason()->append(" ").append(sentence);
}

bool IsTested(const v1::JobSpec& spec) { return HasParameter(spec, "alpha"); }

// A shorter page with p-values still, but no result held back for its own.
v1::JobSpec Leads(v1::JobSpec spec) {
  constexpr uint32_t kClassShuffles = 199;
  spec.set_top(kPageLength / 2);
  if (spec.has_iss()) {
    spec.mutable_iss()->clear_alpha();
  } else {
    spec.mutable_subgraphs()->clear_alpha();
    spec.mutable_subgraphs()->set_shuffles(kClassShuffles);
    spec.mutable_subgraphs()->set_min_support("4");
  }
  return spec;
}

// One that gives its best results so far when it is stopped.
v1::JobSpec Untested(v1::JobSpec spec) {
  if (spec.has_iss()) {
    spec.mutable_iss()->clear_alpha();
    spec.mutable_iss()->clear_shuffles();
    spec.mutable_iss()->set_rank(v1::SHARING_RANK_SURPRISE);
  } else if (spec.has_subgraphs()) {
    spec.mutable_subgraphs()->clear_alpha();
  }
  return spec;
}

void ChooseUntried(const v1::JobSpec& start, const Trials& trials,
                   v1::Exploration& choice) {
  v1::JobSpec& spec = *choice.mutable_spec() = Untested(start);
  const double seconds = std::max(trials.seconds_left(), trials.seconds() / 3);
  spec.set_timeout_seconds(std::ceil(10 * seconds) / 10);
  Say(choice,
      fmt::format(
          "No whole search fits {:g} s, so it gives the best that one "
          "finds in {:g} s{}; a longer `timeout_seconds` may find better.",
          trials.seconds(), spec.timeout_seconds(),
          IsTested(start) ? ", with no test of significance" : ""));
}

absl::Status AddLeads(uint64_t significant, const Trials& trials,
                      v1::Exploration& choice) {
  const v1::JobSpec leads = Leads(choice.spec());
  LODE_ASSIGN_OR_RETURN(const auto take, trials.Try(leads, trials.longest()));
  if (!take || take->results <= significant) {
    Say(choice, fmt::format("{} is significant at {}.",
                            significant == 0 ? "None" : "Each", kPageAlpha));
    return absl::OkStatus();
  }
  *choice.mutable_spec() = leads;
  Say(choice, fmt::format("{} significant, so it lists the best whatever their "
                          "p-values: one above {} may well be chance.",
                          significant == 0 ? "Little or nothing is" : "Few are",
                          kPageAlpha));
  return absl::OkStatus();
}

// In a small dataset, all patterns lie on the same few graphs or vertices.
absl::Status AddOverlapping(uint64_t found, const Trials& trials,
                            v1::Exploration& choice) {
  v1::JobSpec all = choice.spec();
  all.clear_max_overlap();
  LODE_ASSIGN_OR_RETURN(const auto take, trials.Try(all, trials.longest()));
  if (take && take->results > found) *choice.mutable_spec() = all;
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<std::optional<Rehearsal::Take>> Trials::Try(
    const v1::JobSpec& spec, double most_seconds) const {
  const absl::StatusOr<Rehearsal::Take> take = try_job_(spec, most_seconds);
  if (absl::IsResourceExhausted(take.status())) return std::nullopt;
  LODE_RETURN_IF_ERROR(take.status());
  return take->has_ended ? std::optional(*take) : std::nullopt;
}

absl::StatusOr<Climb> Climb::Up(Recipe recipe, const Trials& trials,
                                bool is_hopeful) {
  Climb climb = {std::move(recipe)};
  const std::vector<Recipe::Rung>& ladder = climb.recipe.ladder;
  size_t top = 0;
  if (is_hopeful && ladder.size() > 1) {
    LODE_ASSIGN_OR_RETURN(
        const auto take, trials.Try(ladder[0].spec, trials.seconds_left() / 3));
    if (take) {
      climb.rung = 0;
      climb.found = take->results;
      return climb;
    }
    top = 1;
  }
  // From the quickest, since a job that ends costs less than one that does not.
  for (size_t rung = ladder.size() - 1;;) {
    LODE_ASSIGN_OR_RETURN(const auto take,
                          trials.Try(ladder[rung].spec, trials.longest()));
    if (!take) break;
    climb.rung = rung;
    climb.found = take->results;
    if (rung == top || 1.3 * take->seconds > trials.longest()) break;
    const bool is_quick = 15 * take->seconds < trials.longest();
    rung -= is_quick && rung > top + 1 ? 2 : 1;
  }
  // A job so strict that it finds nothing is worse than one cut short.
  if (climb.rung > 0U && climb.found == 0) climb.rung.reset();
  return climb;
}

absl::Status Climb::Describe(const Trials& trials,
                             v1::Exploration& choice) const {
  choice.set_question(recipe.question);
  choice.set_reason(recipe.method);
  if (!rung) {
    ChooseUntried(recipe.ladder[recipe.start].spec, trials, choice);
    return absl::OkStatus();
  }
  const auto& [spec, omission] = recipe.ladder[*rung];
  *choice.mutable_spec() = spec;
  if (!omission.empty())
    Say(choice, fmt::format("To fit {:g} s, it leaves out {}.",
                            trials.seconds(), omission));
  if (found < kFewestFindings)
    return IsTested(spec) ? AddLeads(found, trials, choice)
                          : AddOverlapping(found, trials, choice);
  if (IsTested(spec))
    Say(choice, fmt::format("Each is significant at {}.", kPageAlpha));
  return absl::OkStatus();
}

}  // namespace lode
