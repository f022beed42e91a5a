#include "server/jobs/job_overseer.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/status.h"
#include "server/kinds/limbs.h"

namespace lode {
namespace {

constexpr double kLeastSecondsToBookmark = 1;
// A search works so many times as long as its last pause took.
constexpr double kWorkForEachPause = 20;

}  // namespace

absl::Status JobOverseer::Resume(JobStore::Slots bookmarks, bool has_results) {
  const bool is_asked = spec_.shard().hand_back_after_seconds() > 0;
  if (is_asked && has_results && spec_.top() > 0) {
    return absl::AbortedError(
        "the shard was interrupted while it stored its top, and what it had "
        "handed back is lost; run it again");
  }
  const MutexLock lock(mutex_);
  earlier_ = std::move(bookmarks);
  // Its results may come from branches that this run would hand back.
  hands_back_ = is_asked && !has_results && earlier_.empty();
  return absl::OkStatus();
}

absl::Status JobOverseer::CheckLimbs() const {
  if (spec_.shard().limbs().empty() || has_begun_ || job_.stopped())
    return absl::OkStatus();
  return InvalidArgument("the `limbs` are none that this job has handed back");
}

double JobOverseer::Tick() {
  constexpr double kShortest = 0.001;
  const double asked = spec_.shard().hand_back_after_seconds();
  const MutexLock lock(mutex_);
  if (seconds_to_pause_) AskForPause(*seconds_to_pause_);
  return asked > 0 ? std::max(kShortest, asked / 8) : HUGE_VAL;
}

bool JobOverseer::SuspendAtPause() {
  is_suspending_ = true;
  const MutexLock lock(mutex_);
  return seconds_to_pause_ && AskForPause(0);
}

JobStore::Slots JobOverseer::TakeBookmarks() {
  const MutexLock lock(mutex_);
  return std::exchange(fresh_, {});
}

bool JobOverseer::has_handed_back() const {
  const MutexLock lock(mutex_);
  return !handed_back_.empty();
}

void JobOverseer::TellHandedBack(v1::Job& job) const {
  const MutexLock lock(mutex_);
  EncodeLimbs(handed_back_, *job.mutable_handed_back());
  if (!handed_back_.empty()) job.set_incomplete(true);
}

// A bookmark is stored as a job that has just what the walk needs.
std::optional<Bookmark> JobOverseer::OnBegin(std::optional<uint64_t> key) {
  has_begun_ = true;
  const MutexLock lock(mutex_);
  key_ = key;
  results_before_ = job_.results();
  seconds_to_pause_.reset();
  if (key) seconds_to_pause_ = kLeastSecondsToBookmark;
  if (hands_back_) seconds_to_pause_ = spec_.shard().hand_back_after_seconds();

  v1::Job saved;
  has_bookmark_ = key && earlier_.contains(*key) &&
                  saved.ParseFromString(earlier_.extract(*key).mapped());
  if (has_bookmark_) {
    job_.AddEarlierResults(saved.result_count());
    return Bookmark{
        PortionOf(saved.handed_back()), saved.candidates(),
        static_cast<uint64_t>(saved.progress() * SearchContext::kAllWork)};
  }
  if (spec_.shard().limbs().empty()) return std::nullopt;
  return Bookmark{PortionOf(spec_.shard().limbs())};
}

bool JobOverseer::OnPause(const Pause& pause) {
  const MutexLock lock(mutex_);
  if (hands_back_) {
    handed_back_ = pause.left;
    return false;
  }
  seconds_to_pause_.reset();
  if (!key_ || !pause.bookmark) return true;
  // A walk that has ended within its first second is as soon done again.
  if (pause.left.empty() && !has_bookmark_) return true;

  v1::Job saved;
  EncodeLimbs(pause.bookmark->portion, *saved.mutable_handed_back());
  saved.set_candidates(pause.bookmark->candidates);
  saved.set_progress(static_cast<double>(pause.bookmark->progress) /
                     SearchContext::kAllWork);
  if (spec_.count_only() && spec_.top() == 0)
    saved.set_result_count(job_.results() - results_before_);
  fresh_[*key_] = saved.SerializeAsString();
  has_bookmark_ = true;
  seconds_to_pause_ =
      std::max(kLeastSecondsToBookmark, kWorkForEachPause * pause.seconds);
  if (is_suspending_ && !pause.left.empty()) job_.Stop(StopReason::kSuspended);
  return true;
}

}  // namespace lode
