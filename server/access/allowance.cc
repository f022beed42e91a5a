#include "server/access/allowance.h"

#include <algorithm>
#include <set>
#include <utility>

#include "base/mutex.h"
#include "base/status.h"

namespace lode {
namespace {

constexpr std::chrono::seconds kLongestStall(5);
constexpr std::chrono::minutes kLongestWait(1);
constexpr std::chrono::milliseconds kLookAgain(200);

}  // namespace

struct Allowance::State {
  State(size_t size, const char* use) : size(size), use(use) {}

  bool Fits(size_t bytes) const ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex) {
    return taken == 0 || taken + bytes <= size;
  }

  const size_t size;
  const char* const use;
  Mutex mutex;
  ConditionVariable returned;
  size_t taken ABSL_GUARDED_BY(mutex) = 0;
  // Apart, as to cut a client off may give its lease back at once.
  Mutex stalls_mutex;
  std::set<Stall*> stalls ABSL_GUARDED_BY(stalls_mutex);
};

struct Allowance::Lease::Held {
  Held(std::shared_ptr<State> state, size_t bytes)
      : state(std::move(state)), bytes(bytes) {}
  ~Held() { Resize(0); }

  void Resize(size_t to) {
    const MutexLock lock(state->mutex);
    state->taken += to - std::exchange(bytes, to);
    state->returned.notify_one();
  }

  const std::shared_ptr<State> state;
  size_t bytes;
};

size_t Allowance::Lease::bytes() const { return held_ ? held_->bytes : 0; }

void Allowance::Lease::Resize(size_t bytes) {
  if (held_) held_->Resize(bytes);
}

Allowance::Stall::Stall(Allowance& allowance, std::function<void()> cut_off)
    : state_(*allowance.state_), cut_off_(std::move(cut_off)) {
  const MutexLock lock(state_.stalls_mutex);
  state_.stalls.insert(this);
}

Allowance::Stall::~Stall() {
  const MutexLock lock(state_.stalls_mutex);
  state_.stalls.erase(this);
}

Allowance::Allowance(size_t bytes, const char* use)
    : state_(std::make_shared<State>(bytes, use)) {}

size_t Allowance::size() const { return state_->size; }

absl::StatusOr<Allowance::Lease> Allowance::TryTake(size_t bytes) {
  State& state = *state_;
  {
    const MutexLock lock(state.mutex);
    if (state.Fits(bytes)) {
      state.taken += bytes;
      state.returned.notify_one();  // There may be enough for the next, too.
      return Cover(bytes);
    }
  }
  const MutexLock lock(state.stalls_mutex);
  const auto longest = std::ranges::min_element(
      state.stalls, {}, [](const Stall* each) { return each->since_.load(); });
  if (longest != state.stalls.end() &&
      (*longest)->since_.load() < Clock::now() - kLongestStall) {
    (*longest)->cut_off_();
    state.stalls.erase(longest);
  }
  return Error(absl::StatusCode::kResourceExhausted,
               "the server is busy with other clients' {}; try again later",
               state.use);
}

absl::StatusOr<Allowance::Lease> Allowance::Take(
    size_t bytes, absl::FunctionRef<bool()> abandoned) {
  const Clock::time_point deadline = Clock::now() + kLongestWait;
  while (true) {
    absl::StatusOr<Lease> lease = TryTake(bytes);
    if (lease.ok() || Clock::now() > deadline) return lease;
    if (abandoned()) {
      return absl::UnavailableError(
          "the server is stopping, or the client has hung up");
    }
    const MutexLock lock(state_->mutex);
    if (!state_->Fits(bytes))
      state_->returned.wait_for(state_->mutex, kLookAgain);
  }
}

Allowance::Lease Allowance::TakeShare(size_t parts) {
  State& state = *state_;
  const MutexLock lock(state.mutex);
  const size_t share = (state.size - std::min(state.taken, state.size)) / parts;
  state.taken += share;
  return Cover(share);
}

Allowance::Lease Allowance::Cover(size_t taken) {
  Lease lease;
  lease.held_ = std::make_shared<Lease::Held>(state_, taken);
  return lease;
}

}  // namespace lode
