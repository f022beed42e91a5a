#include "server/planning/estimate.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/status.h"
#include "server/kinds/spec.h"

namespace lode {
namespace {

constexpr double kFirstWidth = 4;
constexpr double kSpeedOfAThread = 0.9;  // Among several.

v1::Estimate Exactly(uint64_t results, double seconds) {
  v1::Estimate estimate;
  estimate.set_basis(v1::ESTIMATE_BASIS_EXACT);
  estimate.set_low(static_cast<double>(results));
  estimate.set_results(estimate.low());
  estimate.set_high(estimate.low());
  estimate.set_seconds(seconds);
  return estimate;
}

v1::Estimate AtLeast(uint64_t results, std::string_view remark) {
  v1::Estimate estimate;
  estimate.set_basis(v1::ESTIMATE_BASIS_NONE);
  estimate.set_low(static_cast<double>(results));
  estimate.mutable_remark()->assign(remark);
  return estimate;
}

// Ever wider samples of one search.
class Survey {
 public:
  explicit Survey(const Rehearsal& rehearsal) : rehearsal_(rehearsal) {}

  // Takes one more on each thread. False if there is no point in another.
  absl::StatusOr<bool> Widen(double seconds_left) {
    if (last_seconds_ > seconds_left) return false;
    if (last_seconds_ > 0) {
      // Each takes a third of the time that is left, or the last one all of it.
      const double room = seconds_left / last_seconds_;
      width_ *= std::clamp(room < 6 ? room * 0.7 : room / 3, 1.0, 8.0);
    }
    std::vector<Sampler> samplers;
    samplers.reserve(rehearsal_.threads);
    for (int i = 0; i < rehearsal_.threads; ++i)
      samplers.emplace_back(width_, masses_, MixKey(0, ++seed_));
    const Stopwatch watch;
    LODE_ASSIGN_OR_RETURN(const auto takes,
                          rehearsal_.Sample(samplers, seconds_left));
    last_seconds_ = watch.seconds();
    for (size_t i = 0; i < takes.size(); ++i) Note(samplers[i], takes[i]);
    return !whole_;
  }

  void Saw(uint64_t results) { seen_ = std::max(seen_, results); }

  v1::Estimate Conclude() const {
    if (whole_) return Exactly(whole_->results, Shared(whole_->seconds));
    if (samples_.size() < 2)
      return AtLeast(seen_, "even a sample of the search takes too long");
    v1::Estimate estimate = AtLeast(seen_, "");
    estimate.set_basis(v1::ESTIMATE_BASIS_SAMPLE);
    estimate.set_seconds(Shared(Mean(&Sampler::Totals::seconds)));
    const double mean = Mean(&Sampler::Totals::results);
    if (mean == 0) {
      estimate.set_remark("the samples met no result, so there are few if any");
      return estimate;
    }
    // What a sample misses is large and rare, so the range leans upward.
    // tests/benchmarks/estimates.py shows how often it holds.
    const double doubt = 0.15 + 2.5 * StandardError(mean) / mean;
    estimate.set_low(
        std::max(estimate.low(), std::round(mean / std::exp(doubt))));
    estimate.set_results(std::max(estimate.low(), std::round(mean)));
    estimate.set_high(std::round(estimate.results() * std::exp(1.5 * doubt)));
    return estimate;
  }

 private:
  struct Sample {
    double width;  // Its variance is about inverse to that.
    Sampler::Totals totals;
  };

  void Note(const Sampler& sampler, const Rehearsal::Take& take) {
    Saw(take.results);
    if (!take.has_ended) return;
    if (!sampler.has_skipped()) whole_ = take;
    samples_.push_back({width_, take.sampled});
    widths_ += width_;
    masses_.resize(std::max(masses_.size(), sampler.masses().size()));
    for (size_t depth = 0; depth < masses_.size(); ++depth) {
      const double own =
          depth < sampler.masses().size() ? sampler.masses()[depth] : 0;
      masses_[depth] += (own - masses_[depth]) * width_ / widths_;
    }
  }

  double Mean(double Sampler::Totals::*figure) const {
    double sum = 0;
    for (const Sample& sample : samples_)
      sum += sample.width * sample.totals.*figure;
    return sum / widths_;
  }

  double StandardError(double mean) const {
    double squares = 0;
    for (const Sample& sample : samples_)
      squares += sample.width * std::pow(sample.totals.results - mean, 2);
    return std::sqrt(squares / static_cast<double>(samples_.size() - 1) /
                     widths_);
  }

  double Shared(double seconds) const {
    return seconds / std::max(1.0, kSpeedOfAThread * rehearsal_.threads);
  }

  const Rehearsal& rehearsal_;
  double width_ = kFirstWidth;
  double last_seconds_ = 0;
  uint64_t seed_ = 0;
  std::vector<Sample> samples_;
  double widths_ = 0;
  std::vector<double> masses_;
  uint64_t seen_ = 0;
  std::optional<Rehearsal::Take> whole_;  // A sample that skipped nothing.
};

}  // namespace

std::string_view WhyNoSample(const v1::JobSpec& spec) {
  if (spec.has_match()) return "a match has a result for each graph";
  if (HasParameter(spec, "alpha") || HasParameter(spec, "shuffles"))
    return "a test of significance depends on the whole search";
  if (spec.top() > 0) return "`top` prunes by the best results so far";
  if (spec.method() == v1::METHOD_PUBLISHED)
    return "the published methods cannot be sampled";
  return "";
}

absl::StatusOr<v1::Estimate> EstimateBySamples(const Rehearsal& rehearsal,
                                               double seconds) {
  const Stopwatch watch;
  Survey survey(rehearsal);
  for (bool goes_on = true; goes_on;) {
    LODE_ASSIGN_OR_RETURN(goes_on, survey.Widen(seconds - watch.seconds()));
  }
  return survey.Conclude();
}

absl::StatusOr<v1::Estimate> CountOrEstimate(const v1::JobSpec& spec,
                                             const Rehearsal& rehearsal,
                                             double seconds) {
  const Stopwatch watch;
  const std::string_view obstacle = WhyNoSample(spec);
  // Most jobs are short.
  LODE_ASSIGN_OR_RETURN(
      Rehearsal::Take counted,
      rehearsal.Count(obstacle.empty() ? seconds / 20 : seconds));
  if (counted.has_ended) return Exactly(counted.results, counted.seconds);
  if (!obstacle.empty()) {
    v1::Estimate estimate = AtLeast(0, obstacle);
    if (spec.top() > 0) estimate.set_high(static_cast<double>(spec.top()));
    return estimate;
  }

  Survey survey(rehearsal);
  survey.Saw(counted.results);
  bool goes_on = true;
  while (goes_on && watch.seconds() < seconds / 10) {
    LODE_ASSIGN_OR_RETURN(goes_on, survey.Widen(seconds / 4 - watch.seconds()));
  }
  const v1::Estimate early = survey.Conclude();
  if (early.basis() == v1::ESTIMATE_BASIS_EXACT) return early;
  double end = seconds;
  // A sample finds the caches cold, and so overstates the time.
  if (early.has_seconds() && early.seconds() < 1.75 * seconds) {
    LODE_ASSIGN_OR_RETURN(counted, rehearsal.Count(seconds));
    if (counted.has_ended) return Exactly(counted.results, counted.seconds);
    survey.Saw(counted.results);
    end = 1.5 * seconds;
  }
  for (goes_on = true; goes_on;) {
    LODE_ASSIGN_OR_RETURN(goes_on, survey.Widen(end - watch.seconds()));
  }
  v1::Estimate estimate = survey.Conclude();
  if (estimate.has_seconds())
    estimate.set_seconds(std::max(estimate.seconds(), counted.seconds));
  return estimate;
}

}  // namespace lode
