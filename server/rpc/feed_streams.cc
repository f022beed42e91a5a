#include "server/rpc/feed_streams.h"

#include <algorithm>
#include <chrono>
#include <optional>
#include <utility>

#include "base/guard.h"
#include "base/words.h"
#include "server/rpc/gate.h"
#include "server/rpc/raw_call.h"

namespace lode {
namespace {

constexpr int kFeedWorkers = 16;
// For each open stream, so that a crowd looks for news no oftener than a few.
constexpr std::chrono::microseconds kShortestPause(250);
constexpr std::chrono::microseconds kLongestPause(50'000);

}  // namespace

// It always waits for exactly one thing, a write or a worker, so its steps
// never overlap, and jobs need not know who reads them.
class FeedStreams::Reactor final : public Stream {
 public:
  Reactor(FeedStreams& streams, grpc::CallbackServerContext& call)
      : streams_(streams), call_(call) {}

  void Start(absl::StatusOr<std::unique_ptr<Feed>> feed) {
    if (!feed.ok()) return Finish(ToGrpc(feed.status()));
    feed_ = *std::move(feed);
    streams_.workers_.Post([this] { Step(); });
  }

  void OnWriteDone(bool ok) override {
    if (!ok) cancelled_ = true;
    // Now, as the workers may all be waiting for the disk.
    message_.Clear();
    if (stall_) stall_->End();
    streams_.workers_.Post([this] { Step(); });
  }

  void OnCancel() override { cancelled_ = true; }

  void OnDone() override {
    --streams_.count_;
    delete this;
  }

 private:
  void Step() {
    stall_.reset();
    if (feed_->is_busy()) return Pause();
    if (cancelled_) return End(absl::CancelledError());
    if (feed_->done()) return End(absl::OkStatus());
    auto next = Guarded([this] { return feed_->Next(); });
    if (!next.ok()) return End(next.status());
    if (!next->has_value()) return Pause();
    Send(**std::move(next));
  }

  void Send(FeedMessage message) {
    pause_ = {};
    streams_.metrics_.AddStreamedBytes(message.bytes.size());
    if (message.is_large) {
      stall_.emplace(streams_.allowances_.large_results,
                     [this] { call_.TryCancel(); });
    }
    message_ = ToBuffer(std::move(message.bytes), std::move(message.lease));
    StartWrite(&message_);
  }

  void Pause() {
    const std::chrono::microseconds shortest =
        kShortestPause * static_cast<int64_t>(streams_.count_ + 1);
    pause_ = std::max(shortest, std::min(pause_ * 3 / 2, kLongestPause));
    streams_.workers_.PostAt(Workers::Clock::now() + pause_,
                             [this] { Step(); });
  }

  void End(const absl::Status& status) {
    feed_.reset();
    Finish(ToGrpc(status));
  }

  FeedStreams& streams_;
  grpc::CallbackServerContext& call_;
  std::unique_ptr<Feed> feed_;
  grpc::ByteBuffer message_;
  std::optional<Allowance::Stall> stall_;
  std::chrono::microseconds pause_ = {};
  std::atomic<bool> cancelled_ = false;
};

FeedStreams::FeedStreams(Allowances& allowances, Metrics& metrics, size_t most)
    : allowances_(allowances),
      metrics_(metrics),
      most_(most),
      workers_(kFeedWorkers) {}

FeedStreams::Stream* FeedStreams::Start(grpc::CallbackServerContext& call,
                                        Open open) {
  auto* reactor = new Reactor(*this, call);
  if (++count_ <= most_) {
    reactor->Start(Guarded(open));
  } else {
    reactor->Start(Error(absl::StatusCode::kResourceExhausted,
                         "the server has {}, which is all that "
                         "--max-connections allows; try again later",
                         Counted(most_, "stream")));
  }
  return reactor;
}

}  // namespace lode
