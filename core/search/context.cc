#include "core/search/context.h"

#include <algorithm>
#include <utility>

namespace lode {

void SearchContext::Stop(StopReason reason) {
  StopReason none = StopReason::kNone;
  stop_reason_.compare_exchange_strong(none, reason);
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

void SearchContext::SetStage(std::string stage) {
  const MutexLock lock(mutex_);
  stage_ = std::move(stage);
}

std::string SearchContext::stage() const {
  const MutexLock lock(mutex_);
  return stage_;
}

void SearchContext::Warn(std::string warning) {
  const MutexLock lock(mutex_);
  warnings_.push_back(std::move(warning));
}

std::vector<std::string> SearchContext::warnings() const {
  const MutexLock lock(mutex_);
  return warnings_;
}

void SearchContext::Note(std::string note) {
  const MutexLock lock(mutex_);
  notes_.push_back(std::move(note));
}

std::vector<std::string> SearchContext::notes() const {
  const MutexLock lock(mutex_);
  return notes_;
}

}  // namespace lode
