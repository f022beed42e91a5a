#include "server/rpc/gate.h"

#include "base/guard.h"
#include "base/utf8.h"
#include "server/datasets/requests.h"

namespace lode {

grpc::Status ToGrpc(const absl::Status& status) {
  // It travels in a header, up to three times as long, and clients take 8 KiB.
  constexpr size_t kMaxMessageBytes = 2000;
  // The two libraries number their codes alike.
  return {static_cast<grpc::StatusCode>(status.raw_code()),
          AsUtf8(Message(status).substr(0, kMaxMessageBytes))};
}

absl::StatusOr<Right> Gate::Identify(
    const grpc::ServerContextBase& call) const {
  const auto header = call.client_metadata().find("authorization");
  if (header == call.client_metadata().end()) return tokens_.Identify({});
  return tokens_.Identify({header->second.data(), header->second.size()});
}

absl::Status Gate::Admit(const grpc::ServerContextBase& call,
                         Right needed) const {
  LODE_ASSIGN_OR_RETURN(const Right right, Identify(call));
  return right >= needed
             ? absl::OkStatus()
             : absl::PermissionDeniedError("that token is read-only");
}

grpc::Status Gate::Answer(const grpc::ServerContextBase& call, Right needed,
                          const google::protobuf::Message& request,
                          absl::FunctionRef<absl::Status()> work) const {
  return ToGrpc(Guarded([&]() -> absl::Status {
    LODE_RETURN_IF_ERROR(Admit(call, needed));
    LODE_RETURN_IF_ERROR(RefuseUnknown(request));
    MemoryAccount account(memory_, MemoryAccount::Task::kRequest);
    const MemoryAccount::Scope counted(&account);
    absl::Status outcome = Guarded(work);
    if (outcome.ok() || !account.overdrawn()) return outcome;
    return Error(absl::StatusCode::kResourceExhausted, "this {}",
                 LackOfMemory(account, memory_));
  }));
}

}  // namespace lode
