#include "server/rpc/raw_call.h"

#include <memory>

#include "base/words.h"
#include "proto/wire.h"

namespace lode {
namespace {

// About what a message takes once it is parsed.
size_t ParsedBytes(const google::protobuf::Descriptor& type,
                   std::string_view wire, int depth = 0) {
  constexpr size_t kNumberBytes = 16;
  constexpr size_t kStringBytes = 56;
  constexpr size_t kMessageBytes = 96;
  constexpr int kMaxDepth = 100;  // The parser's own.
  size_t bytes = kMessageBytes;
  for (WireField each; TakeField(wire, each);) {
    const auto* field = type.FindFieldByNumber(each.number);
    if (each.type != WireType::kBytes) {
      bytes += kNumberBytes;
    } else if (field != nullptr && field->message_type() && depth < kMaxDepth) {
      bytes += ParsedBytes(*field->message_type(), each.bytes, depth + 1);
    } else {
      const bool packed = field != nullptr && field->is_packable();
      bytes += kStringBytes + each.bytes.size() * (packed ? kNumberBytes : 1);
    }
  }
  // The worst, for what cannot be read here.
  return bytes + wire.size() * kStringBytes;
}

}  // namespace

grpc::ByteBuffer ToBuffer(std::string bytes, Allowance::Lease lease) {
  using Held = std::pair<Allowance::Lease, std::string>;
  auto* held = new Held(std::move(lease), std::move(bytes));
  const grpc::Slice slice(
      held->second.data(), held->second.size(),
      [](void* done) { delete static_cast<Held*>(done); }, held);
  return {&slice, 1};
}

absl::Status RawCall::TakeTurn(Allowance& allowance, size_t bytes) {
  LODE_ASSIGN_OR_RETURN(
      turn_, allowance.Take(bytes, [this] { return context_.IsCancelled(); }));
  stall_.emplace(allowance, [this] { context_.TryCancel(); });
  stall_->End();
  return absl::OkStatus();
}

void RawCall::EndTurn() {
  const MemoryAccount::Scope uncounted(nullptr);
  stall_.reset();
  turn_ = {};
}

absl::StatusOr<bool> RawCall::Read(google::protobuf::Message& request) {
  const MemoryAccount::Scope uncounted(nullptr);
  request.Clear();
  parsed_ = {};
  excess_.reset();
  grpc::ByteBuffer buffer;
  if (stall_) stall_->Begin();
  const bool has_come = stream_.Read(&buffer);
  if (stall_) stall_->End();
  if (!has_come) return false;
  grpc::Slice whole;
  if (!buffer.TrySingleSlice(&whole).ok()) buffer.DumpToSingleSlice(&whole);
  buffer.Clear();
  const std::string_view wire(reinterpret_cast<const char*>(whole.begin()),
                              whole.size());
  LODE_RETURN_IF_ERROR(
      MakeRoomToParse(ParsedBytes(*request.GetDescriptor(), wire)));
  if (request.ParseFromArray(wire.data(), static_cast<int>(wire.size())))
    return true;
  return InvalidArgument("the request is no {}", request.GetTypeName());
}

absl::Status RawCall::ReadOnly(google::protobuf::Message& request) {
  LODE_ASSIGN_OR_RETURN(const bool has_come, Read(request));
  return has_come ? absl::OkStatus() : InvalidArgument("no request has come");
}

absl::Status RawCall::MakeRoomToParse(size_t bytes) {
  if (bytes <= 4 * Allowances::kSmallBytes) return absl::OkStatus();
  Allowance& requests = gate_.allowances().requests;
  LODE_ASSIGN_OR_RETURN(
      parsed_, requests.Take(bytes, [this] { return context_.IsCancelled(); }));
  if (bytes <= requests.size()) return absl::OkStatus();
  MemoryPool& memory = gate_.memory();
  const size_t excess = bytes - requests.size();
  if (memory.used() + excess <= memory.size() &&
      excess_.emplace(memory, MemoryAccount::Task::kRequest)
          .Add(static_cast<int64_t>(excess))) {
    return absl::OkStatus();
  }
  return Error(absl::StatusCode::kResourceExhausted,
               "this message would take {} of memory, for which the server's "
               "budget has no room; send smaller ones",
               Bytes(static_cast<double>(bytes)));
}

bool RawCall::Write(const google::protobuf::Message& reply) {
  const MemoryAccount::Scope uncounted(nullptr);
  return Send(ToBuffer(reply.SerializeAsString(), turn_));
}

void RawCall::WriteOnly(google::protobuf::Message& reply) {
  std::string bytes = reply.SerializeAsString();
  // Clear() would keep its memory.
  reply.GetReflection()->Swap(
      &reply, std::unique_ptr<google::protobuf::Message>(reply.New()).get());
  turn_.Resize(bytes.size());
  Send(ToBuffer(std::move(bytes), turn_));
}

bool RawCall::Send(const grpc::ByteBuffer& buffer) {
  if (stall_) stall_->Begin();
  const bool sent = stream_.Write(buffer);
  if (stall_) stall_->End();
  return sent;
}

}  // namespace lode
