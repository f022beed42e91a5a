#include "server/http/relay.h"

#include <algorithm>
#include <utility>

#include "base/status.h"
#include "proto/limits.h"
#include "server/http/errors.h"

namespace lode {
namespace {

// Beyond it, a message needs a turn of its own.
constexpr size_t kPlainMessageBytes = size_t{64} << 10;
// One that is being read, one that is held, and the decoder's copies.
constexpr size_t kPlainBodyBytes = 4 * kPlainMessageBytes;

}  // namespace

Relay::Relay(const HttpRequest& request,
             const google::protobuf::MethodDescriptor& method,
             Allowances& allowances, std::shared_ptr<Encoder> encoder,
             std::function<std::unique_ptr<Call>()> start)
    : request_(request),
      method_(method),
      allowances_(allowances),
      encoder_(std::move(encoder)),
      start_(std::move(start)) {}

absl::Status Relay::Take(std::string message) {
  if (message.size() > kMaxMessageBytes) return MessageTooLarge();
  if (held_ && !method_.client_streaming())
    return InvalidArgument("{} takes one message", method_.name());
  message_bytes_ = 0;
  has_ended_ = held_ && !SendHeld();
  held_ = std::move(message);
  return has_ended_ ? absl::CancelledError() : absl::OkStatus();
}

HttpResponse Relay::Respond(std::unique_ptr<Decoder> decoder) {
  const absl::Status sent = SendRequests(*decoder);
  decoder.reset();
  held_.reset();
  body_turn_.stall.reset();
  message_turn_.stall.reset();
  // A call that has ended says why by its own status.
  if (!sent.ok() && !has_ended_) return encoder_->Refusal(sent);
  // The server has taken a stream's messages; one alone may still be waiting.
  if (method_.client_streaming()) body_turn_.lease = message_turn_.lease = {};
  const std::optional<std::string_view> first = call_->Read();
  body_turn_.lease = message_turn_.lease = {};

  HttpResponse response = {.content_type = encoder_->ContentType()};
  if (!first || !method_.server_streaming()) {
    const absl::Status end = call_->Finish();
    if (!end.ok()) return encoder_->Refusal(end);
    if (!first) {
      encoder_->AppendEnd(end, response.body);
      return response;
    }
    if (first->size() <= Allowances::kSmallBytes) {
      WriteReplies(*first, [&](std::string_view bytes) {
        response.body += bytes;
        return true;
      });
      return response;
    }
  }
  // Asks nginx and its like to pass each line on at once.
  response.headers["X-Accel-Buffering"] = "no";
  response.stream = [self = shared_from_this(),
                     first = *first](const BodyWriter& write) {
    self->WriteReplies(first, write);
  };
  return response;
}

absl::Status Relay::SendRequests(Decoder& decoder) {
  LODE_RETURN_IF_ERROR(
      request_.read_body([&](std::string_view bytes) -> absl::Status {
        for (Turn* turn : {&body_turn_, &message_turn_}) {
          if (turn->stall) turn->stall->End();
        }
        LODE_RETURN_IF_ERROR(MakeRoomFor(bytes.size()));
        LODE_RETURN_IF_ERROR(decoder.Add(bytes));
        for (Turn* turn : {&body_turn_, &message_turn_}) {
          if (turn->stall) turn->stall->Begin();
        }
        return absl::OkStatus();
      }));
  body_turn_.stall.reset();
  message_turn_.stall.reset();
  LODE_RETURN_IF_ERROR(decoder.End());
  if (!held_) return InvalidArgument("the body has no message");
  SendHeld();
  call_->WritesDone();
  return absl::OkStatus();
}

bool Relay::SendHeld() {
  if (call_ == nullptr) call_ = start_();
  return call_->Write(*std::exchange(held_, std::nullopt));
}

// A turn is taken for all that may come, as two that each waited for more would
// wait for one another.
absl::Status Relay::MakeRoomFor(size_t more) {
  body_bytes_ += more;
  message_bytes_ += more;
  if (body_bytes_ > Allowances::kSmallBytes) {
    LODE_RETURN_IF_ERROR(
        AwaitTurn(allowances_.bodies, kPlainBodyBytes, body_turn_));
  }
  if (message_bytes_ <= kPlainMessageBytes) return absl::OkStatus();
  const size_t most = std::min<uint64_t>(
      request_.Length().value_or(kMaxMessageBytes), kMaxMessageBytes);
  return AwaitTurn(allowances_.large_bodies, 2 * most, message_turn_);
}

absl::Status Relay::AwaitTurn(Allowance& allowance, size_t bytes,
                              Turn& turn) const {
  if (turn.stall) return absl::OkStatus();
  LODE_ASSIGN_OR_RETURN(turn.lease, allowance.Take(bytes, request_.abandoned));
  turn.stall.emplace(allowance, request_.hang_up);
  turn.stall->End();
  return absl::OkStatus();
}

void Relay::WriteReplies(std::string_view first, const BodyWriter& write) {
  absl::Status status;
  for (std::optional reply = first; reply; reply = call_->Read()) {
    status = WriteReply(*reply, write);
    if (!status.ok()) break;
  }
  std::string end;
  encoder_->AppendEnd(status.ok() ? call_->Finish() : status, end);
  if (!end.empty()) write(end);
}

absl::Status Relay::WriteReply(std::string_view reply,
                               const BodyWriter& write) {
  // A large one has brought the server's lease along.
  std::optional<Allowance::Stall> stall;
  if (reply.size() > 2 * Allowances::kSmallBytes) {
    stall.emplace(method_.server_streaming() ? allowances_.large_results
                                             : allowances_.pages,
                  request_.hang_up);
  }
  std::string out;
  bool is_heard = true;
  const auto flush = [&] {
    is_heard = is_heard && (out.empty() || write(out));
    out.clear();
    if (stall) stall->Begin();
  };
  LODE_RETURN_IF_ERROR(encoder_->Append(reply, out, [&] {
    if (out.size() >= Allowances::kSmallBytes) flush();
  }));
  flush();
  return is_heard ? absl::OkStatus() : absl::CancelledError();
}

}  // namespace lode
