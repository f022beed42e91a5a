#include "core/search/memory_pool.h"

#include <algorithm>
#include <utility>

namespace lode {

uint64_t MemoryPool::used() const { return std::max<int64_t>(used_, 0); }

void MemoryPool::OverdrawLargest() {
  const MutexLock lock(mutex_);
  // What overdrawn accounts hold is about to come back.
  int64_t staying = used_;
  MemoryAccount* largest = nullptr;
  for (MemoryAccount* account : accounts_) {
    if (account->overdrawn_) {
      staying -= account->balance_;
    } else if (largest == nullptr || account->balance_ > largest->balance_) {
      largest = account;
    }
  }
  if (staying > size_ && largest != nullptr) largest->overdrawn_ = true;
}

MemoryAccount::Scope::Scope(MemoryAccount* account)
    : outer_(SwitchTo(account)) {}

MemoryAccount::Scope::~Scope() { SwitchTo(outer_); }

MemoryAccount::MemoryAccount(MemoryPool& pool) : pool_(pool) {
  const Scope uncounted(nullptr);  // Counting would take the same lock.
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

bool MemoryAccount::Add(int64_t bytes) {
  balance_ += bytes;
  const int64_t used = pool_.used_ += bytes;
  if (used > pool_.size_ && bytes > 0) pool_.OverdrawLargest();
  return !overdrawn_;
}

bool MemoryAccount::Settle(int64_t last_bytes) {
  if (current_->Add(std::exchange(pending_, 0)) || last_bytes < kStepBytes)
    return true;
  current_->Add(-last_bytes);
  return false;
}

MemoryAccount* MemoryAccount::SwitchTo(MemoryAccount* account) {
  if (account != current_ && pending_ != 0) Settle(0);
  return std::exchange(current_, account);
}

}  // namespace lode
