#include "server/http/call.h"

#include <utility>
#include <vector>

#include <grpcpp/channel.h>
#include <grpcpp/generic/generic_stub.h>

namespace lode {
namespace {

constexpr std::chrono::milliseconds kAbandonCheck(100);

}  // namespace

struct Call::State {
  Options options;
  grpc::CompletionQueue queue;
  grpc::ClientContext context;
  std::unique_ptr<grpc::GenericClientAsyncReaderWriter> stream;
  std::chrono::steady_clock::time_point next_check =
      std::chrono::steady_clock::now() + kAbandonCheck;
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

bool Call::Write(const std::string& message) {
  if (!state_->writable) return false;
  const grpc::Slice slice(message);
  state_->stream->Write(grpc::ByteBuffer(&slice, 1), this);
  return state_->writable = Await();
}

void Call::WritesDone() {
  if (!std::exchange(state_->writable, false)) return;
  state_->stream->WritesDone(this);
  Await();
}

std::optional<std::string> Call::Read() {
  if (!state_->readable) return std::nullopt;
  grpc::ByteBuffer buffer;
  state_->stream->Read(&buffer, this);
  state_->readable = Await();
  if (!state_->readable) return std::nullopt;
  std::vector<grpc::Slice> slices;
  buffer.Dump(&slices);
  std::string message;
  message.reserve(buffer.Length());
  for (const grpc::Slice& slice : slices)
    message.append(reinterpret_cast<const char*>(slice.begin()), slice.size());
  return message;
}

absl::Status Call::Finish() {
  if (state_->status) return *state_->status;
  while (Read()) {
  }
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
