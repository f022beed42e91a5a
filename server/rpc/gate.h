#ifndef LODE_SERVER_RPC_GATE_H_
#define LODE_SERVER_RPC_GATE_H_

#include <string_view>
#include <utility>

#include <absl/functional/function_ref.h>
#include <absl/status/statusor.h>
#include <google/protobuf/message.h>
#include <grpcpp/server_context.h>
#include <grpcpp/support/status.h>

#include "base/memory_pool.h"
#include "base/status.h"
#include "server/access/allowance.h"
#include "server/access/tokens.h"

namespace lode {

// The one place where our statuses become gRPC's.
grpc::Status ToGrpc(const absl::Status& status);

// What every call passes: its token is checked, then its fields, and it works
// within the memory budget. Thread-safe.
class Gate {
 public:
  // The arguments must outlive the gate.
  Gate(const Tokens& tokens, MemoryPool& memory, Allowances& allowances)
      : tokens_(tokens), memory_(memory), allowances_(allowances) {}

  MemoryPool& memory() const { return memory_; }
  Allowances& allowances() const { return allowances_; }

  absl::StatusOr<Right> Identify(const grpc::ServerContextBase& call) const;
  absl::Status Admit(const grpc::ServerContextBase& call, Right needed) const;

  // Answers a call with the status that `work()` returns.
  grpc::Status Answer(const grpc::ServerContextBase& call, Right needed,
                      const google::protobuf::Message& request,
                      absl::FunctionRef<absl::Status()> work) const;

  // Answers it with the message that `work()` returns, or its error.
  template <typename Response, typename Work>
  grpc::Status Answer(const grpc::ServerContextBase& call, Right needed,
                      const google::protobuf::Message& request,
                      Response* response, Work work) const {
    return Answer(call, needed, request, [&]() -> absl::Status {
      LODE_ASSIGN_OR_RETURN(*response, work());
      return absl::OkStatus();
    });
  }

 private:
  const Tokens& tokens_;
  MemoryPool& memory_;
  Allowances& allowances_;
};

// For work within Gate::Answer(), on any thread: whether the caller has gone,
// or the memory has run out.
inline auto Abandonment(const grpc::ServerContextBase& call) {
  return [&call, account = MemoryAccount::Current()] {
    return account->overdrawn() || call.IsCancelled();
  };
}

}  // namespace lode

#endif  // LODE_SERVER_RPC_GATE_H_
