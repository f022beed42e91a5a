#include "server/planning/explore.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include <fmt/format.h>

#include "base/status.h"
#include "base/words.h"
#include "server/kinds/spec.h"
#include "server/planning/questions.h"

namespace lode {
namespace {

constexpr double kDefaultSeconds = 10;
constexpr double kMostSeconds = 24 * 60 * 60;
// With fewer, the page also has results that overlap, or are not significant.
constexpr uint64_t kFewestFindings = 3;

bool IsTested(const v1::JobSpec& spec) { return HasParameter(spec, "alpha"); }

// With p-values still, but no result held back for its own.
v1::JobSpec Unfiltered(v1::JobSpec spec) {
  constexpr uint32_t kClassShuffles = 199;
  if (spec.has_iss()) {
    spec.mutable_iss()->clear_alpha();
  } else {
    spec.mutable_subgraphs()->clear_alpha();
    spec.mutable_subgraphs()->set_shuffles(kClassShuffles);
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

// Chooses among a recipe's jobs by trying them, until `watch` shows `seconds`.
class Climb {
 public:
  Climb(const Recipe& recipe, const Stopwatch& watch, double seconds,
        TryJob try_job)
      : recipe_(recipe), watch_(watch), seconds_(seconds), try_job_(try_job) {}

  // False if the recipe gives way.
  absl::StatusOr<bool> Choose(v1::Exploration& choice) {
    LODE_RETURN_IF_ERROR(FindRung());
    choice.set_question(recipe_.question);
    choice.set_reason(recipe_.method);
    if (!best_) {
      ChooseUntried(choice);
      return true;
    }
    const uint64_t found = best_->take.results;
    if (found == 0 && recipe_.may_give_way) return false;
    const Recipe::Rung& rung = recipe_.ladder[best_->rung];
    *choice.mutable_spec() = rung.spec;
    if (!rung.omission.empty()) {
      Say(choice, fmt::format("To fit {:g} s, it leaves out {}.", seconds_,
                              rung.omission));
    }
    if (found < kFewestFindings) {
      LODE_RETURN_IF_ERROR(IsTested(rung.spec) ? AddLeads(found, choice)
                                               : AddOverlapping(found, choice));
    } else if (IsTested(rung.spec)) {
      Say(choice, fmt::format("Each is significant at {}.", kPageAlpha));
    }
    return true;
  }

 private:
  struct Tried {
    size_t rung;
    Rehearsal::Take take;
  };

  static void Say(v1::Exploration& choice, const std::string& sentence) {
    choice.mutable_reason()->append(" ").append(sentence);
  }

  double seconds_left() const { return seconds_ - watch_.seconds(); }
  // A job that ends in a trial must then run again.
  double trial_seconds() const { return 0.45 * seconds_left(); }

  // None if it takes too long, or too much memory.
  absl::StatusOr<std::optional<Rehearsal::Take>> Try(const v1::JobSpec& spec,
                                                     double seconds) const {
    const absl::StatusOr<Rehearsal::Take> take = try_job_(spec, seconds);
    if (absl::IsResourceExhausted(take.status())) return std::nullopt;
    LODE_RETURN_IF_ERROR(take.status());
    return take->has_ended ? std::optional(*take) : std::nullopt;
  }

  // Most datasets allow the most thorough job. For the others it climbs from
  // the quickest, since a job that ends costs less than one that does not.
  absl::Status FindRung() {
    const std::vector<Recipe::Rung>& ladder = recipe_.ladder;
    LODE_ASSIGN_OR_RETURN(
        auto take, Try(ladder[0].spec, ladder.size() > 1 ? seconds_left() / 3
                                                         : trial_seconds()));
    if (take) {
      best_ = {0, *take};
      return absl::OkStatus();
    }
    for (size_t rung = ladder.size() - 1; rung > 0;) {
      LODE_ASSIGN_OR_RETURN(take, Try(ladder[rung].spec, trial_seconds()));
      if (!take) break;
      best_ = {rung, *take};
      if (1.5 * take->seconds > trial_seconds()) break;
      const bool is_quick = 15 * take->seconds < trial_seconds();
      rung -= is_quick && rung > 2 ? 2 : 1;
    }
    // A job so strict that it finds nothing is worse than one cut short.
    if (best_ && best_->take.results == 0) best_.reset();
    return absl::OkStatus();
  }

  void ChooseUntried(v1::Exploration& choice) const {
    const Recipe::Rung& rung = recipe_.ladder[recipe_.start];
    v1::JobSpec& spec = *choice.mutable_spec() = Untested(rung.spec);
    spec.set_timeout_seconds(
        std::ceil(10 * std::max(seconds_left(), seconds_ / 3)) / 10);
    Say(choice,
        fmt::format(
            "No whole search fits {:g} s, so these are the best that one "
            "finds in {:g} s{}; a longer `timeout_seconds` may find better.",
            seconds_, spec.timeout_seconds(),
            IsTested(rung.spec) ? ", with no test of significance" : ""));
  }

  absl::Status AddLeads(uint64_t significant, v1::Exploration& choice) const {
    const v1::JobSpec all = Unfiltered(choice.spec());
    LODE_ASSIGN_OR_RETURN(const auto take, Try(all, trial_seconds()));
    if (take) {
      *choice.mutable_spec() = all;
      Say(choice,
          fmt::format("{} significant, so it lists the best whatever their "
                      "p-values: one above {} may well be chance.",
                      significant == 0 ? "Little or nothing is" : "Few are",
                      kPageAlpha));
    } else {
      Say(choice,
          fmt::format("{} significant at {}.",
                      significant == 0 ? "None is" : "Few are", kPageAlpha));
    }
    return absl::OkStatus();
  }

  // In a small dataset, all patterns lie on the same few graphs or vertices.
  absl::Status AddOverlapping(uint64_t found, v1::Exploration& choice) const {
    v1::JobSpec all = choice.spec();
    all.clear_max_overlap();
    LODE_ASSIGN_OR_RETURN(const auto take, Try(all, trial_seconds()));
    if (take && take->results > found) *choice.mutable_spec() = all;
    return absl::OkStatus();
  }

  const Recipe& recipe_;
  const Stopwatch& watch_;
  const double seconds_;
  const TryJob try_job_;
  std::optional<Tried> best_;
};

}  // namespace

absl::StatusOr<v1::Exploration> Explore(
    const v1::ExploreDatasetRequest& request, const v1::Dataset& dataset,
    const Graph& graph, TryJob try_job) {
  const double given = request.timeout_seconds();
  if (std::isnan(given) || given < 0 || given > kMostSeconds)
    return InvalidArgument("`timeout_seconds` must be from 0 to a day");
  const double seconds = given > 0 ? given : kDefaultSeconds;
  LODE_ASSIGN_OR_RETURN(std::vector<Recipe> recipes,
                        RecipesFor(graph, request.class_(), seconds / 3));
  for (Recipe& recipe : recipes) {
    for (Recipe::Rung& rung : recipe.ladder)
      rung.spec.set_dataset(dataset.name());
  }
  const Stopwatch watch;
  v1::Exploration choice;
  for (bool is_chosen = false; !is_chosen; recipes.erase(recipes.begin())) {
    LODE_ASSIGN_OR_RETURN(
        is_chosen, Climb(recipes[0], watch, seconds, try_job).Choose(choice));
  }
  for (const Recipe& recipe : recipes) {
    v1::Question& question = *choice.add_other_questions();
    question.set_text(recipe.question);
    v1::JobSpec& spec = *question.mutable_spec() =
        recipe.ladder[recipe.start].spec;
    // Sets take the same search as single groups.
    if (spec.has_iss_sets() && choice.spec().iss().has_min_items())
      spec.mutable_iss_sets()->set_min_items(choice.spec().iss().min_items());
  }
  for (std::string& hint : ImportHints(dataset))
    choice.add_other_questions()->set_text(std::move(hint));
  return choice;
}

}  // namespace lode
