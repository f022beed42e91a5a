// Calls whose messages may be large. gRPC would read and parse each request as
// it comes, and keep each reply for as long as its client stalls; these do so
// within the allowances.

#ifndef LODE_SERVER_RPC_RAW_CALL_H_
#define LODE_SERVER_RPC_RAW_CALL_H_

#include <functional>
#include <optional>
#include <string>
#include <utility>

#include <google/protobuf/descriptor.h>
#include <google/protobuf/message.h>
#include <grpcpp/support/byte_buffer.h>
#include <grpcpp/support/method_handler.h>
#include <grpcpp/support/sync_stream.h>

#include "server/rpc/gate.h"

namespace lode {

// The lease lasts as long as the bytes, whoever comes to hold them.
grpc::ByteBuffer ToBuffer(std::string bytes, Allowance::Lease lease);

// For one thread, which it may keep waiting.
class RawCall {
 public:
  using Stream = grpc::ServerReaderWriter<grpc::ByteBuffer, grpc::ByteBuffer>;

  RawCall(const Gate& gate, grpc::ServerContext& context, Stream& stream)
      : gate_(gate), context_(context), stream_(stream) {}

  grpc::ServerContext& context() const { return context_; }

  // Waits for `bytes` of an allowance, for the reads and writes that follow.
  absl::Status TakeTurn(Allowance& allowance, size_t bytes);
  void EndTurn();

  // False after the last. `request` has its memory until the next Read().
  absl::StatusOr<bool> Read(google::protobuf::Message& request);
  // For a call that has one.
  absl::Status ReadOnly(google::protobuf::Message& request);

  // False if the caller has gone.
  bool Write(const google::protobuf::Message& reply);
  // The same, but it clears `reply`, and keeps no more of the turn than it
  // needs.
  void WriteOnly(google::protobuf::Message& reply);

 private:
  absl::Status MakeRoomToParse(size_t bytes);
  bool Send(const grpc::ByteBuffer& buffer);

  const Gate& gate_;
  grpc::ServerContext& context_;
  Stream& stream_;
  Allowance::Lease turn_;
  std::optional<Allowance::Stall> stall_;
  Allowance::Lease parsed_;
  // For what a parsed request needs beyond all of its allowance.
  std::optional<MemoryAccount> excess_;
};

// `Base` is a service of `Generated`, such as v1::DatasetService.
template <typename Generated, typename Base = typename Generated::Service>
class RawService : public Base {
 protected:
  explicit RawService(const Gate& gate) : gate_(gate) {}

  // Gives a method, of any shape, to `serve`.
  void ServeRaw(const std::string& name,
                const std::function<grpc::Status(RawCall&)>& serve) {
    const auto* method = google::protobuf::DescriptorPool::generated_pool()
                             ->FindServiceByName(Generated::service_full_name())
                             ->FindMethodByName(name);
    // As gRPC's generated code does, which has no raw form of a call that
    // waits.
    this->MarkMethodStreamed(
        method->index(),
        new grpc::internal::TemplatedBidiStreamingHandler<RawCall::Stream,
                                                          false>(
            [this, serve](grpc::ServerContext* context,
                          RawCall::Stream* stream) {
              // A stranger gets no turn.
              const absl::Status known = gate_.Admit(*context, Right::kRead);
              if (!known.ok()) return ToGrpc(known);
              RawCall call(gate_, *context, *stream);
              return serve(call);
            }));
  }

  // Serves a unary method whose reply may be a large page.
  template <typename Service, typename Request, typename Page>
  void ServePages(const std::string& name,
                  grpc::Status (Service::*method)(grpc::ServerContext*,
                                                  const Request*, Page*)) {
    ServeRaw(name, [this, method](RawCall& call) {
      Request request;
      absl::Status ready = call.ReadOnly(request);
      if (ready.ok())
        ready = call.TakeTurn(gate_.allowances().pages, Allowances::kMiB);
      if (!ready.ok()) return ToGrpc(ready);
      Page page;
      grpc::Status status = (static_cast<Service*>(this)->*method)(
          &call.context(), &request, &page);
      if (status.ok()) call.WriteOnly(page);
      return status;
    });
  }

  const Gate& gate() const { return gate_; }

 private:
  const Gate& gate_;
};

}  // namespace lode

#endif  // LODE_SERVER_RPC_RAW_CALL_H_
