#ifndef LODE_SERVER_HTTP_RELAY_H_
#define LODE_SERVER_HTTP_RELAY_H_

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include <google/protobuf/descriptor.h>

#include "server/access/allowance.h"
#include "server/http/call.h"
#include "server/http/codec.h"

namespace lode {

// Carries one call's messages from an HTTP body to gRPC and back, and holds
// little of them beyond its leases. For one thread.
class Relay : public std::enable_shared_from_this<Relay> {
 public:
  // The references must last until the response has ended.
  Relay(const HttpRequest& request,
        const google::protobuf::MethodDescriptor& method,
        Allowances& allowances, std::shared_ptr<Encoder> encoder,
        std::function<std::unique_ptr<Call>()> start);

  // For the decoder to call. Each message waits for the next or for the body's
  // end, so that the server acts on no request whose body turns out to be bad.
  absl::Status Take(std::string message);

  // Sends all of the body, and gives the response to it. Its head waits for the
  // first reply, so that it can tell of an early error.
  HttpResponse Respond(std::unique_ptr<Decoder> decoder);

 private:
  // A lease, with the watch over its client.
  struct Turn {
    Allowance::Lease lease;
    std::optional<Allowance::Stall> stall;
  };

  absl::Status SendRequests(Decoder& decoder);
  bool SendHeld();
  absl::Status MakeRoomFor(size_t more);
  absl::Status AwaitTurn(Allowance& allowance, size_t bytes, Turn& turn) const;
  void WriteReplies(std::string_view first, const BodyWriter& write);
  absl::Status WriteReply(std::string_view reply, const BodyWriter& write);

  const HttpRequest& request_;
  const google::protobuf::MethodDescriptor& method_;
  Allowances& allowances_;
  const std::shared_ptr<Encoder> encoder_;
  // It starts at the first message, as it then takes a thread of the server's.
  const std::function<std::unique_ptr<Call>()> start_;
  std::unique_ptr<Call> call_;
  std::optional<std::string> held_;
  bool has_ended_ = false;  // Before all of the body was sent.
  size_t body_bytes_ = 0;
  size_t message_bytes_ = 0;  // Of the body, since its last message.
  Turn body_turn_;
  Turn message_turn_;
};

}  // namespace lode

#endif  // LODE_SERVER_HTTP_RELAY_H_
