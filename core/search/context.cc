#include "core/search/context.h"

#include <algorithm>
#include <utility>

namespace lode {
namespace {

void AddOnce(std::string text, std::vector<std::string>& texts) {
  if (std::ranges::count(texts, text) == 0) texts.push_back(std::move(text));
}

}  // namespace

SearchOptions OptionsOfRound(const SearchOptions& job, uint64_t least,
                             uint64_t most) {
  SearchOptions round = {.method = job.method,
                         .shard = job.shard,
                         .memory_bytes = job.memory_bytes,
                         .overseer = job.overseer,
                         .bookmark_key = job.bookmark_key};
  if (job.bookmark_key)
    round.bookmark_key = MixKey(MixKey(*job.bookmark_key, least), most);
  return round;
}

void SearchContext::Stop(StopReason reason) {
  StopReason none = StopReason::kNone;
  stop_reason_.compare_exchange_strong(none, reason);
}

bool SearchContext::KeepsResults() const {
  const StopReason reason = stop_reason();
  return reason != StopReason::kFailed && reason != StopReason::kSuspended &&
         (whole_ == nullptr || whole_->KeepsResults());
}

bool SearchContext::AdmitResult() {
  if (options_.max_results > 0 && ++offered_ > options_.max_results) {
    Stop(StopReason::kMaxResults);
    return false;
  }
  results_.Add(1);
  return true;
}

double SearchContext::progress() const {
  return std::min(1.0, static_cast<double>(progress_.Total()) / kAllWork);
}

uint64_t SearchContext::work_left() const {
  return kAllWork - std::min(kAllWork, progress_.Total());
}

void SearchContext::MarkIncomplete() {
  incomplete_ = true;
  if (whole_ != nullptr) whole_->MarkIncomplete();
}

void SearchContext::SetStage(std::string stage) {
  if (whole_ != nullptr) whole_->SetStage(stage);
  const MutexLock lock(mutex_);
  stage_ = std::move(stage);
}

std::string SearchContext::stage() const {
  const MutexLock lock(mutex_);
  return stage_;
}

void SearchContext::Warn(std::string warning) {
  if (whole_ != nullptr) whole_->Warn(warning);
  const MutexLock lock(mutex_);
  AddOnce(std::move(warning), warnings_);
}

std::vector<std::string> SearchContext::warnings() const {
  const MutexLock lock(mutex_);
  return warnings_;
}

void SearchContext::Note(std::string note) {
  if (whole_ != nullptr) whole_->Note(note);
  const MutexLock lock(mutex_);
  AddOnce(std::move(note), notes_);
}

std::vector<std::string> SearchContext::notes() const {
  const MutexLock lock(mutex_);
  return notes_;
}

}  // namespace lode
