// The one place where our statuses become gRPC's.

#ifndef LODE_SERVER_RPC_REPLY_H_
#define LODE_SERVER_RPC_REPLY_H_

#include <string>
#include <utility>

#include <absl/status/statusor.h>
#include <grpcpp/support/status.h>

#include "base/guard.h"
#include "base/status.h"
#include "base/utf8.h"

namespace lode {

inline grpc::Status ToGrpc(const absl::Status& status) {
  // It travels in a header, up to three times as long, and clients take 8 KiB.
  constexpr size_t kMaxMessageBytes = 2000;
  // The two libraries number their codes alike.
  return {static_cast<grpc::StatusCode>(status.raw_code()),
          AsUtf8(Message(status).substr(0, kMaxMessageBytes))};
}

// Answers a call with the status that `work()` returns.
template <typename Work>
grpc::Status Reply(Work work) {
  return ToGrpc(Guarded(work));
}

// Answers a call with the message that `work()` returns, or its error.
template <typename Response, typename Work>
grpc::Status Reply(Response* response, Work work) {
  return Reply([&]() -> absl::Status {
    LODE_ASSIGN_OR_RETURN(*response, work());
    return absl::OkStatus();
  });
}

}  // namespace lode

#endif  // LODE_SERVER_RPC_REPLY_H_
