#include "base/memory_pool.h"

#include <algorithm>
#include <chrono>
#include <thread>
#include <utility>

namespace lode {

MemoryPool::Cache::Cache(MemoryPool& pool, std::function<bool()> shrink)
    : pool_(pool), shrink_(std::move(shrink)) {
  const MutexLock lock(pool_.caches_mutex_);
  pool_.caches_.push_back(this);
}

MemoryPool::Cache::~Cache() {
  const MutexLock lock(pool_.caches_mutex_);
  pool_.caches_.remove(this);
}

uint64_t MemoryPool::used() const { return std::max<int64_t>(used_, 0); }

bool MemoryPool::Grant(MemoryAccount& asker, int64_t bytes) {
  using std::chrono::milliseconds;
  // Another task needs a moment to stop and give its memory back. The wait has
  // an end, as that task may itself be waiting: for a slow upload, say.
  constexpr int kMostWaits = 1000;
  constexpr int64_t kSlackBytes = int64_t{4} << 20;
  const MemoryAccount::Scope uncounted(nullptr);
  for (int waits = 0; waits < kMostWaits; ++waits) {
    ShrinkCaches(bytes);
    if (Fits(bytes)) return true;
    OverdrawLargest(asker, bytes);
    if (asker.overdrawn_) return false;
    if (Fits(bytes - kSlackBytes)) return true;
    std::this_thread::sleep_for(milliseconds(5));
  }
  asker.crowded_ = true;
  asker.overdrawn_ = true;
  return false;
}

void MemoryPool::ShrinkCaches(int64_t more) {
  const MutexLock lock(caches_mutex_);
  for (const Cache* cache : caches_) {
    while (!Fits(more) && cache->shrink_()) {
    }
  }
}

void MemoryPool::OverdrawLargest(MemoryAccount& asker, int64_t more) {
  const MutexLock lock(mutex_);
  const auto held = [&](const MemoryAccount* account) {
    return account->balance_ + (account == &asker ? more : 0);
  };
  // What overdrawn accounts hold is about to come back.
  int64_t staying = used_ + more;
  MemoryAccount* largest = nullptr;
  for (MemoryAccount* account : accounts_) {
    if (account->overdrawn_) {
      staying -= held(account);
    } else if (largest == nullptr || held(account) > held(largest)) {
      largest = account;
    }
  }
  if (staying <= size_ || largest == nullptr) return;
  largest->crowded_ = staying - held(largest) > size_ / 16;
  largest->overdrawn_ = true;
}

MemoryAccount::Scope::Scope(MemoryAccount* account)
    : outer_(SwitchTo(account)) {}

MemoryAccount::Scope::~Scope() { SwitchTo(outer_); }

MemoryAccount::MemoryAccount(MemoryPool& pool) : pool_(pool) {
  const Scope uncounted(nullptr);
  const MutexLock lock(pool_.mutex_);
  pool_.accounts_.push_back(this);
}

MemoryAccount::~MemoryAccount() {
  pool_.used_ -= balance_.exchange(0);
  Exempt();
}

void MemoryAccount::Exempt() {
  const Scope uncounted(nullptr);
  const MutexLock lock(pool_.mutex_);
  pool_.accounts_.remove(this);
}

bool MemoryAccount::Count(int64_t bytes) {
  constexpr int64_t kLargeBytes = int64_t{1} << 20;
  if (current_ == nullptr) return true;
  pending_ += bytes;
  if (pending_ < kLargeBytes && pending_ > -kLargeBytes) return true;
  if (current_->Add(std::exchange(pending_, 0)) || bytes < kLargeBytes)
    return true;
  current_->Add(-bytes);
  return false;
}

bool MemoryAccount::Add(int64_t bytes) {
  balance_ += bytes;
  pool_.used_ += bytes;
  if (bytes > 0 && !pool_.Fits(0)) pool_.OverdrawLargest(*this, 0);
  return !overdrawn_;
}

void MemoryAccount::Settle() {
  const int64_t bytes = std::exchange(pending_, 0);
  current_->balance_ += bytes;
  current_->pool_.used_ += bytes;
}

MemoryAccount* MemoryAccount::SwitchTo(MemoryAccount* account) {
  if (account != current_ && pending_ != 0) Settle();
  return std::exchange(current_, account);
}

}  // namespace lode
