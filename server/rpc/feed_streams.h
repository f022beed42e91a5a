#ifndef LODE_SERVER_RPC_FEED_STREAMS_H_
#define LODE_SERVER_RPC_FEED_STREAMS_H_

#include <atomic>
#include <cstddef>
#include <memory>

#include <absl/functional/function_ref.h>
#include <grpcpp/server_context.h>
#include <grpcpp/support/byte_buffer.h>
#include <grpcpp/support/server_callback.h>

#include "server/results/feeds.h"
#include "server/rpc/workers.h"
#include "server/telemetry/metrics.h"

namespace lode {

// Streams feeds, with no thread for each. gRPC's reactions must not wait, so a
// few workers ask the feeds, which read the disk. Thread-safe.
class FeedStreams {
 public:
  using Stream = grpc::ServerWriteReactor<grpc::ByteBuffer>;
  // It must not wait.
  using Open = absl::FunctionRef<absl::StatusOr<std::unique_ptr<Feed>>()>;

  // It must outlive its streams, and the references it.
  FeedStreams(Allowances& allowances, Metrics& metrics, size_t most);

  // For gRPC to own.
  Stream* Start(grpc::CallbackServerContext& call, Open open);

 private:
  class Reactor;

  Allowances& allowances_;
  Metrics& metrics_;
  const size_t most_;
  std::atomic<size_t> count_ = 0;
  Workers workers_;
};

}  // namespace lode

#endif  // LODE_SERVER_RPC_FEED_STREAMS_H_
