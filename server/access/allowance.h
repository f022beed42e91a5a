#ifndef LODE_SERVER_ACCESS_ALLOWANCE_H_
#define LODE_SERVER_ACCESS_ALLOWANCE_H_

#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>

#include <absl/functional/function_ref.h>
#include <absl/status/statusor.h>

namespace lode {

// A fixed amount of memory that clients take turns with. Thread-safe.
class Allowance {
  struct State;

 public:
  using Clock = std::chrono::steady_clock;

  // Some of the bytes, until its last copy is destroyed, which may be after the
  // allowance is. An empty one has none.
  class Lease {
   public:
    Lease() = default;

    size_t bytes() const;
    bool has_copies() const { return held_.use_count() > 1; }
    // To what its holder has in fact come to use. For one thread at a time.
    void Resize(size_t bytes);

   private:
    friend class Allowance;
    struct Held;

    std::shared_ptr<Held> held_;
  };

  // Watches the holder of a lease, who waits for a client. After five seconds
  // of that it is cut off, as soon as anybody else lacks the bytes.
  class Stall {
   public:
    // The wait begins now. `cut_off` must not wait, nor end a Stall.
    Stall(Allowance& allowance, std::function<void()> cut_off);
    Stall(const Stall&) = delete;
    Stall& operator=(const Stall&) = delete;
    ~Stall();

    void End() { since_ = Clock::time_point::max(); }
    void Begin() { since_ = Clock::now(); }

   private:
    friend class Allowance;

    State& state_;
    const std::function<void()> cut_off_;
    std::atomic<Clock::time_point> since_ = Clock::now();
  };

  // `use` is a plural for messages, such as "uploads".
  Allowance(size_t bytes, const char* use);

  size_t size() const;

  // More than its size is given when none of it is taken.
  absl::StatusOr<Lease> TryTake(size_t bytes);

  // The same, but this waits for a minute, or until `abandoned()`.
  absl::StatusOr<Lease> Take(size_t bytes, absl::FunctionRef<bool()> abandoned);

  // One of so many `parts` of what is left, so that there is always some.
  Lease TakeShare(size_t parts);

 private:
  Lease Cover(size_t taken);

  const std::shared_ptr<State> state_;
};

// All that messages on their way may hold. It lies outside the budget of
// --memory, so that no crowd of clients can take a job's memory from it.
struct Allowances {
  // A message up to this size needs no lease: the number of clients bounds it.
  static constexpr size_t kSmallBytes = size_t{16} << 10;
  static constexpr size_t kMiB = size_t{1} << 20;

  // On the way out.
  Allowance batches{16 * kMiB, "batches"};
  Allowance large_results{32 * kMiB, "large results"};
  Allowance pages{16 * kMiB, "pages"};

  // On the way in: as HTTP bodies, as gRPC's messages, and parsed.
  Allowance bodies{8 * kMiB, "uploads"};
  Allowance large_bodies{32 * kMiB, "large requests"};
  Allowance uploads{32 * kMiB, "uploads"};
  Allowance requests{32 * kMiB, "large requests"};
};

// The metadata of the HTTP gateway's calls, which get small batches, and have
// had their turn to upload.
inline constexpr char kGatewayKey[] = "lode-gateway";
// That by which it asks for results that are not cut into fragments.
inline constexpr char kWholeResultsKey[] = "lode-whole-results";

}  // namespace lode

#endif  // LODE_SERVER_ACCESS_ALLOWANCE_H_
