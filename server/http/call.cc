#include "server/http/call.h"

#include <utility>

#include <grpcpp/channel.h>
#include <grpcpp/generic/generic_stub.h>

#include "server/access/allowance.h"

namespace lode {
namespace {

constexpr std::chrono::milliseconds kAbandonCheck(250);

}  // namespace

struct Call::State {
  Options options;
  grpc::CompletionQueue queue;
  grpc::ClientContext context;
  std::unique_ptr<grpc::GenericClientAsyncReaderWriter> stream;
  std::chrono::steady_clock::time_point next_check =
      std::chrono::steady_clock::now() + kAbandonCheck;
  grpc::Slice reply;
  bool abandoned = false;
  bool writable = false;
  bool readable = false;
  std::optional<absl::Status> status;
};

Call::Call(const std::shared_ptr<grpc::Channel>& channel, Options options)
    : state_(std::make_unique<State>()) {
  State& call = *state_;
  if (!options.authorization.empty())
    call.context.AddMetadata("authorization", options.authorization);
  call.context.AddMetadata(kGatewayKey, "1");
  if (options.whole_results) call.context.AddMetadata(kWholeResultsKey, "1");
  if (options.timeout)
    call.context.set_deadline(std::chrono::system_clock::now() +
                              *options.timeout);
  call.options = std::move(options);
  call.stream = grpc::GenericStub(channel).PrepareCall(
      &call.context, call.options.method, &call.queue);
  call.stream->StartCall(this);
  call.writable = call.readable = Await();
}

Call::~Call() {
  if (!state_->status) state_->context.TryCancel();
  Finish().IgnoreError();
  state_->queue.Shutdown();
  void* tag = nullptr;
  for (bool ok = false; state_->queue.Next(&tag, &ok);) {
  }
}

bool Call::Write(std::string message) {
  if (!state_->writable) return false;
  auto* bytes = new std::string(std::move(message));
  const grpc::Slice slice(
      bytes->data(), bytes->size(),
      [](void* done) { delete static_cast<std::string*>(done); }, bytes);
  state_->stream->Write(grpc::ByteBuffer(&slice, 1), this);
  return state_->writable = Await();
}

void Call::WritesDone() {
  if (!std::exchange(state_->writable, false)) return;
  state_->stream->WritesDone(this);
  Await();
}

std::optional<std::string_view> Call::Read() {
  grpc::Slice& reply = state_->reply = grpc::Slice();
  grpc::ByteBuffer buffer;
  if (!Receive(buffer)) return std::nullopt;
  if (!buffer.TrySingleSlice(&reply).ok()) buffer.DumpToSingleSlice(&reply);
  return std::string_view(reinterpret_cast<const char*>(reply.begin()),
                          reply.size());
}

bool Call::Receive(grpc::ByteBuffer& buffer) {
  if (!state_->readable) return false;
  state_->stream->Read(&buffer, this);
  return state_->readable = Await();
}

absl::Status Call::Finish() {
  if (state_->status) return *state_->status;
  for (grpc::ByteBuffer unwanted; Receive(unwanted);) unwanted.Clear();
  grpc::Status status;
  state_->stream->Finish(&status, this);
  Await();
  state_->status =
      state_->abandoned && !status.ok()
          ? absl::UnavailableError(
                "the server is stopping, or the client has hung up")
          : absl::Status(static_cast<absl::StatusCode>(status.error_code()),
                         status.error_message());
  return *state_->status;
}

bool Call::Await() {
  State& call = *state_;
  void* tag = nullptr;
  bool ok = false;
  do {
    const auto now = std::chrono::steady_clock::now();
    if (now < call.next_check || call.abandoned) continue;
    call.next_check = now + kAbandonCheck;
    call.abandoned = call.options.abandoned();
    if (call.abandoned) call.context.TryCancel();
  } while (call.queue.AsyncNext(
               &tag, &ok, std::chrono::system_clock::now() + kAbandonCheck) ==
           grpc::CompletionQueue::TIMEOUT);
  return ok;
}

}  // namespace lode
