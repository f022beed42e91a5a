#include "base/memory_pool.h"

#include <algorithm>
#include <chrono>
#include <thread>
#include <utility>

#include <malloc.h>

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
  constexpr int kMostWaits = 2000;
  constexpr int64_t kSlackBytes = int64_t{4} << 20;
  const MemoryAccount::Scope uncounted(nullptr);
  for (int waits = 0; waits < kMostWaits; ++waits) {
    ShrinkCaches(bytes);
    if (Fits(bytes)) return true;
    OverdrawOne(asker, bytes);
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

void MemoryPool::OverdrawOne(MemoryAccount& asker, int64_t more) {
  using Task = MemoryAccount::Task;
  const MutexLock lock(mutex_);
  const auto held = [&](const MemoryAccount* account) {
    return account->balance_ + (account == &asker ? more : 0);
  };
  // What overdrawn accounts hold is about to come back.
  int64_t staying = used_ + more;
  int64_t in_requests = 0;
  for (const MemoryAccount* account : accounts_) {
    if (account->overdrawn_) {
      staying -= held(account);
    } else if (account->task_ == Task::kRequest) {
      in_requests += held(account);
    }
  }
  if (staying <= size_) return;
  // A job that grows without end must not take each small request with it.
  const int64_t much = size_ / 16;
  const bool spares_jobs = asker.task_ == Task::kRequest || in_requests > much;
  MemoryAccount* largest = nullptr;
  for (MemoryAccount* account : accounts_) {
    if (account->overdrawn_ || (spares_jobs && account->task_ == Task::kJob))
      continue;
    if (largest == nullptr || held(account) > held(largest)) largest = account;
  }
  if (largest == nullptr) return;
  largest->crowded_ = staying - held(largest) > much;
  largest->overdrawn_ = true;
}

MemoryAccount::Scope::Scope(MemoryAccount* account)
    : outer_(SwitchTo(account)) {}

MemoryAccount::Scope::~Scope() { SwitchTo(outer_); }

MemoryAccount::MemoryAccount(MemoryPool& pool, Task task)
    : pool_(pool), task_(task) {
  const Scope uncounted(nullptr);
  const MutexLock lock(pool_.mutex_);
  pool_.accounts_.push_back(this);
}

MemoryAccount::~MemoryAccount() {
  pool_.used_ -= balance_.exchange(0);
  Exempt();
  // Or glibc keeps the small blocks for this thread, while another needs room.
  if (was_large_) malloc_trim(0);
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
  Book(bytes);
  if (bytes > 0 && !pool_.Fits(0)) {
    const Scope uncounted(nullptr);
    pool_.ShrinkCaches(0);
    pool_.OverdrawOne(*this, 0);
  }
  return !overdrawn_;
}

void MemoryAccount::Adopt(int64_t bytes) {
  if (bytes > 0) Record(-bytes);
  Book(bytes);
}

// A task may free what another allocated, which makes no room for it.
void MemoryAccount::Book(int64_t bytes) {
  constexpr int64_t kBytesWorthTrimming = int64_t{8} << 20;
  int64_t before = balance_;
  int64_t after = 0;
  do {
    after = std::max<int64_t>(before + bytes, 0);
  } while (!balance_.compare_exchange_weak(before, after));
  pool_.used_ += after - before;
  if (after >= kBytesWorthTrimming) was_large_ = true;
}

void MemoryAccount::Settle() { current_->Book(std::exchange(pending_, 0)); }

MemoryAccount* MemoryAccount::SwitchTo(MemoryAccount* account) {
  if (account != current_ && pending_ != 0) Settle();
  return std::exchange(current_, account);
}

}  // namespace lode
