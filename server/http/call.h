#ifndef LODE_SERVER_HTTP_CALL_H_
#define LODE_SERVER_HTTP_CALL_H_

#include <chrono>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include <absl/status/status.h>

#include "server/http/gateway.h"

namespace grpc {
class ByteBuffer;
}  // namespace grpc

namespace lode {

// One gRPC call of any shape, in serialized messages, for one thread: Write()
// the requests, Read() the replies, then Finish().
class Call {
 public:
  struct Options {
    // Such as "/lode.v1.MiningService/GetJob".
    std::string method;
    // Printable ASCII, or empty for none.
    std::string authorization;
    std::optional<std::chrono::nanoseconds> timeout;
    // Whether a huge result should come whole, and not in fragments.
    bool whole_results = false;
    // Asked several times a second. Once true, it cancels the call.
    std::function<bool()> abandoned;
  };

  Call(const std::shared_ptr<grpc::Channel>& channel, Options options);
  // Cancels a call that has not finished.
  ~Call();

  // False if the call has ended.
  bool Write(std::string message);
  void WritesDone();

  // Nothing after the last. It lasts until the next Read(), and is the server's
  // own bytes, so their lease lasts as long.
  std::optional<std::string_view> Read();

  // Skips any replies that are left.
  absl::Status Finish();

 private:
  struct State;

  bool Receive(grpc::ByteBuffer& buffer);

  // Waits for the one operation that is under way, and returns its success.
  bool Await();

  std::unique_ptr<State> state_;
};

}  // namespace lode

#endif  // LODE_SERVER_HTTP_CALL_H_
