#ifndef LODE_SERVER_RPC_FEED_REACTOR_H_
#define LODE_SERVER_RPC_FEED_REACTOR_H_

#include <algorithm>
#include <atomic>
#include <chrono>
#include <memory>
#include <utility>

#include <grpcpp/alarm.h>
#include <grpcpp/support/byte_buffer.h>
#include <grpcpp/support/server_callback.h>

#include "base/guard.h"
#include "server/results/feeds.h"
#include "server/rpc/gate.h"
#include "server/telemetry/metrics.h"

namespace lode {

// Streams a feed without holding a thread. It always waits for exactly one
// thing, a write or an alarm, so its steps never overlap, and jobs need not
// know who reads them. gRPC owns it.
class FeedReactor final : public grpc::ServerWriteReactor<grpc::ByteBuffer> {
 public:
  FeedReactor(Metrics& metrics, absl::StatusOr<std::unique_ptr<Feed>> feed)
      : metrics_(metrics) {
    if (!feed.ok()) {
      Finish(ToGrpc(feed.status()));
      return;
    }
    feed_ = *std::move(feed);
    Step();
  }

  void OnWriteDone(bool ok) override {
    if (!ok) return Finish(grpc::Status::CANCELLED);
    Step();
  }
  void OnCancel() override { cancelled_ = true; }
  void OnDone() override { delete this; }

 private:
  static constexpr std::chrono::microseconds kShortestPause{500};
  static constexpr std::chrono::microseconds kLongestPause{50'000};

  void Step() {
    if (feed_->is_busy()) return Pause();  // OnDone() must not block.
    if (cancelled_) return Finish(grpc::Status::CANCELLED);
    if (feed_->done()) return Finish(grpc::Status::OK);
    const auto next = Guarded([this] { return feed_->Next(); });
    if (!next.ok()) return Finish(ToGrpc(next.status()));
    const std::optional<std::string>& message = *next;
    if (!message) return Pause();
    pause_ = kShortestPause;
    metrics_.AddStreamedBytes(message->size());
    const grpc::Slice bytes(*message);
    message_ = grpc::ByteBuffer(&bytes, 1);
    StartWrite(&message_);
  }

  void Pause() {
    const auto deadline = std::chrono::system_clock::now() + pause_;
    pause_ = std::min(pause_ * 3 / 2, kLongestPause);
    // An alarm cannot be set again from its own callback.
    alarm_ = std::make_unique<grpc::Alarm>();
    alarm_->Set(deadline, [this](bool) { Step(); });
  }

  Metrics& metrics_;
  std::unique_ptr<Feed> feed_;
  grpc::ByteBuffer message_;
  std::unique_ptr<grpc::Alarm> alarm_;
  std::chrono::microseconds pause_ = kShortestPause;
  std::atomic<bool> cancelled_ = false;
};

}  // namespace lode

#endif  // LODE_SERVER_RPC_FEED_REACTOR_H_
