#include "server/jobs/job_run.h"

#include <algorithm>
#include <limits>
#include <thread>
#include <utility>
#include <vector>

#include "base/guard.h"
#include "base/status.h"
#include "base/words.h"
#include "server/jobs/states.h"
#include "server/kinds/limbs.h"
#include "server/kinds/spec.h"
#include "server/planning/estimate.h"

namespace lode {
namespace {

// The longest that a result waits to be published, and a finished shuffle to be
// saved.
constexpr double kPublishSeconds = 0.05;
constexpr double kSaveSeconds = 1;
// How long a suspension waits for a bookmark.
constexpr double kSecondsToPause = 0.1;

ResultLog::Limits LimitsOf(const v1::JobSpec& spec,
                           const JobDefaults& defaults) {
  const auto limit = [](uint64_t given, uint64_t by_default) {
    if (given > 0) return given;
    return by_default > 0 ? by_default : std::numeric_limits<uint64_t>::max();
  };
  return {limit(spec.top(), 0),
          {limit(spec.max_results(), defaults.max_results),
           limit(spec.max_result_bytes(), defaults.max_result_bytes)}};
}

// The user did not ask for this limit, and so may not look for it.
void WarnOfDefaultLimit(const JobDefaults& defaults, v1::Job& job) {
  if (job.limit() == v1::LIMIT_MAX_RESULTS && job.spec().max_results() == 0) {
    job.add_warnings(
        fmt::format("the job stopped at the server's default of {}; raise its "
                    "thresholds, or `max_results`",
                    Counted(defaults.max_results, "result")));
  }
  if (job.limit() == v1::LIMIT_MAX_RESULT_BYTES &&
      job.spec().max_result_bytes() == 0) {
    job.add_warnings(
        fmt::format("the job stopped at the server's default of {} of results; "
                    "raise its thresholds, or `max_result_bytes`",
                    Bytes(static_cast<double>(defaults.max_result_bytes))));
  }
}

}  // namespace

absl::StatusOr<std::unique_ptr<JobRun>> JobRun::Prepare(
    const Workshop& workshop, JobNumber number, const v1::Job& job) {
  LODE_ASSIGN_OR_RETURN(const Extent earlier,
                        workshop.store.MeasureResults(number));
  return std::unique_ptr<JobRun>(new JobRun(workshop, number, job, earlier));
}

JobRun::JobRun(const Workshop& workshop, JobNumber number, v1::Job job,
               Extent earlier)
    : workshop_(workshop),
      number_(number),
      before_(std::move(job)),
      memory_(workshop.memory),
      search_(OptionsAfter(earlier)),
      log_(workshop.store, workshop.metrics, workshop.pool.size(), number,
           LimitsOf(before_.spec(), workshop.defaults), earlier, earlier_,
           search_) {}

SearchOptions JobRun::OptionsAfter(Extent earlier) {
  const v1::JobSpec& spec = before_.spec();
  SearchOptions options = SearchOptionsOf(spec, workshop_.memory);
  options.tallies = &tallies_;
  options.overseer = &overseer_;
  if (spec.count_only()) return options;
  options.max_results = 0;  // The log alone knows which results are new.
  options.earlier_results = earlier.count;
  return options;
}

void JobRun::Stop(StopReason reason) {
  if (reason == StopReason::kSuspended && !is_suspending_.exchange(true) &&
      overseer_.SuspendAtPause()) {
    return;
  }
  search_.Stop(reason);
}

double JobRun::Seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() -
                                       start_)
      .count();
}

v1::Job JobRun::Snapshot() const {
  v1::Job job = before_;
  const Extent published = log_.published();
  job.set_result_count(job.spec().count_only() ? search_.results()
                                               : published.count);
  job.set_result_bytes(published.bytes);
  job.set_progress(std::max(job.progress(), search_.progress()));
  job.set_stage(search_.stage());
  job.set_incomplete(job.incomplete() || search_.incomplete());
  job.set_candidates(job.candidates() + search_.candidates());
  job.set_mining_seconds(job.mining_seconds() + Seconds());
  // Shuffles cost alike, so the search itself knows how far it is.
  if (const std::optional<double> share = HasParameter(job.spec(), "shuffles")
                                              ? job.progress()
                                              : outlook_.ShareDone(job))
    job.set_share_done(*share);
  // Each run says them afresh.
  const std::vector<std::string> warnings = search_.warnings();
  const std::vector<std::string> notes = search_.notes();
  job.mutable_warnings()->Assign(warnings.begin(), warnings.end());
  job.mutable_notes()->Assign(notes.begin(), notes.end());
  const MutexLock lock(mutex_);
  if (classes_) *job.mutable_classes() = *classes_;
  if (totals_) *job.mutable_totals() = *totals_;
  return job;
}

v1::Job JobRun::Mine(const JobPlan& plan, std::optional<double> most_seconds) {
  absl::Status outcome = Guarded([&] {
    const std::jthread supervisor(
        [&](const std::stop_token& stop) { Supervise(stop, most_seconds); });
    const MemoryAccount::Scope counted(&memory_);
    return Search(plan);
  });
  if (memory_.overdrawn() &&
      (!outcome.ok() || search_.stop_reason() == StopReason::kFailed)) {
    outcome = Error(absl::StatusCode::kResourceExhausted,
                    "the job needs more memory than the server's budget of {} "
                    "has room for; {}, or give the server more --memory",
                    Bytes(static_cast<double>(workshop_.memory.size())),
                    plan.miner.advice);
  }
  outcome.Update(supervised_);
  outcome.Update(Guarded([&] {
    if (outcome.ok() && search_.stop_reason() == StopReason::kSuspended)
      return SaveProgress(overseer_.TakeBookmarks());
    log_.Publish();
    return absl::OkStatus();
  }));
  outcome.Update(log_.status());
  return Conclude(outcome);
}

absl::Status JobRun::Search(const JobPlan& plan) {
  LODE_ASSIGN_OR_RETURN(const auto graph, plan.dataset->LoadGraph());
  LODE_RETURN_IF_ERROR(earlier_.Read(workshop_.store, number_,
                                     log_.published().count,
                                     workshop_.scratch_folder, search_));
  LODE_ASSIGN_OR_RETURN(JobStore::Checkpoint saved,
                        workshop_.store.LoadCheckpoint(number_));
  tallies_.Resume(std::move(saved.tallies));
  LODE_RETURN_IF_ERROR(
      overseer_.Resume(std::move(saved.bookmarks), log_.published().count > 0));
  if (search_.stopped()) return absl::OkStatus();
  const v1::JobSpec& spec = before_.spec();
  std::shared_ptr<const Graph> patterns;
  if (plan.patterns) {
    LODE_ASSIGN_OR_RETURN(patterns, plan.patterns());
  }
  const auto tell_classes = [this](const v1::ClassSummary& summary) {
    const MutexLock lock(mutex_);
    classes_ = summary;
  };
  const auto tell_totals = [this](const v1::RoundTotals& totals) {
    const MutexLock lock(mutex_);
    totals_ = totals;
  };
  const int threads = ThreadsOf(spec, workshop_.pool);
  std::jthread forecaster;
  // It takes one thread more, so not where the user has counted them out.
  if (spec.threads() == 0 && !IsPiece(spec) && WhyNoSample(spec).empty()) {
    forecaster = std::jthread([&](const std::stop_token& stop) {
      outlook_.Watch({plan.miner, *graph, plan.dataset->Derived(),
                      SearchOptionsOf(spec, workshop_.memory), workshop_.pool,
                      1, [&] { return stop.stop_requested(); }},
                     threads, workshop_.memory, stop);
    });
  }
  absl::Status mined;
  workshop_.pool.Run(threads, [&] {
    mined = plan.miner.mine({*graph, plan.dataset->Derived(), search_,
                             spec.count_only() ? nullptr : &log_,
                             patterns.get(), tell_classes, tell_totals});
  });
  mined.Update(overseer_.CheckLimbs());
  return mined;
}

// Keeps the time, so that no miner needs a clock.
void JobRun::Supervise(const std::stop_token& stop,
                       std::optional<double> most_seconds) {
  const MemoryAccount::Scope counted(&memory_);
  const double timeout = before_.spec().timeout_seconds();
  double next_publish = kPublishSeconds;
  double next_save = kSaveSeconds;
  double suspension = std::numeric_limits<double>::infinity();
  Mutex mutex;
  ConditionVariable wakeup;
  const MutexLock lock(mutex);
  while (supervised_.ok()) {
    const double left = timeout > 0
                            ? timeout - before_.mining_seconds() - Seconds()
                            : kPublishSeconds;
    if (left <= 0) search_.Stop(StopReason::kTimeout);
    if (most_seconds && Seconds() >= *most_seconds && !is_suspending_)
      Stop(StopReason::kSuspended);
    if (is_suspending_)
      suspension = std::min(suspension, Seconds() + kSecondsToPause);
    // A job that has handed back is about to end.
    if (Seconds() >= suspension && !overseer_.has_handed_back())
      search_.Stop(StopReason::kSuspended);
    if (!MemoryAccount::Allows(0)) search_.Stop(StopReason::kFailed);
    const double pause = std::min(
        {left > 0 ? left : kPublishSeconds, kPublishSeconds, overseer_.Tick()});
    wakeup.wait_for(mutex, stop, std::chrono::duration<double>(pause),
                    [] { return false; });
    if (stop.stop_requested()) return;
    if (Seconds() < next_publish) continue;
    next_publish = Seconds() + kPublishSeconds;
    supervised_ = Guarded([&] {
      JobStore::Slots bookmarks = overseer_.TakeBookmarks();
      if (!bookmarks.empty() || Seconds() >= next_save) {
        next_save = Seconds() + kSaveSeconds;
        return SaveProgress(std::move(bookmarks));
      }
      log_.Publish();
      return absl::OkStatus();
    });
  }
  search_.Stop(StopReason::kFailed);
}

absl::Status JobRun::SaveProgress(JobStore::Slots bookmarks) {
  // A bookmark holds only once all the results before it are stored.
  log_.Publish();
  if (!log_.status().ok() || log_.limit() != v1::LIMIT_UNSPECIFIED)
    return absl::OkStatus();
  return workshop_.store.SaveProgress(
      number_, Snapshot(),
      {std::move(bookmarks),
       tallies_.TakeChanged(/*at_once=*/search_.stopped())});
}

v1::Job JobRun::Conclude(const absl::Status& outcome) const {
  v1::Job job = Snapshot();
  const StopReason reason = search_.stop_reason();
  if (!outcome.ok()) {
    MarkFailed(job, outcome);
  } else if (reason == StopReason::kCancelled) {
    MarkCancelled(job);
  } else if (log_.limit() != v1::LIMIT_UNSPECIFIED) {
    MarkSucceeded(job, log_.limit());
    WarnOfDefaultLimit(workshop_.defaults, job);
  } else if (reason == StopReason::kSuspended) {
    MarkQueued(job);
  } else if (reason == StopReason::kFailed) {
    MarkFailed(job, absl::InternalError("the search failed"));
  } else {
    MarkSucceeded(job, reason == StopReason::kTimeout ? v1::LIMIT_TIMEOUT
                       : reason == StopReason::kMaxResults
                           ? v1::LIMIT_MAX_RESULTS
                           : v1::LIMIT_UNSPECIFIED);
    overseer_.TellHandedBack(job);
  }
  return job;
}

}  // namespace lode
