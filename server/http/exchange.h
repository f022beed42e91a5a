#ifndef LODE_SERVER_HTTP_EXCHANGE_H_
#define LODE_SERVER_HTTP_EXCHANGE_H_

// A request and its response, free of the HTTP library.

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include <absl/status/status.h>
#include <absl/strings/numbers.h>

namespace lode {

// By name, in lower case for a request.
using HttpHeaders = std::map<std::string, std::string, std::less<>>;

// Takes the next bytes of a body. An error stops the reading.
using BodySink = std::function<absl::Status(std::string_view bytes)>;

// Sends the next bytes of a body. False if the client has gone.
using BodyWriter = std::function<bool(std::string_view bytes)>;

struct HttpRequest {
  // Empty if there is none.
  std::string_view Header(std::string_view name) const {
    const auto found = headers.find(name);
    return found == headers.end() ? std::string_view() : found->second;
  }

  // Of the body, if the head tells it.
  std::optional<uint64_t> Length() const {
    uint64_t bytes = 0;
    if (absl::SimpleAtoi(std::string(Header("content-length")), &bytes))
      return bytes;
    return std::nullopt;
  }

  std::string method;
  // As it was sent, without the query.
  std::string path;
  HttpHeaders headers;
  // Hands on the body as it arrives, and fails unless all of it did. For the
  // handler of a POST to call, at most once.
  std::function<absl::Status(const BodySink&)> read_body;
  // Whether the client has left or the server is stopping. It may be called
  // until the response has ended.
  std::function<bool()> abandoned;
  // Ends the connection, from any thread, until then.
  std::function<void()> hang_up;
};

struct HttpResponse {
  int status = 200;
  std::string content_type;
  std::string body;
  HttpHeaders headers;
  // In place of `body`: bytes that last as long as the program,
  std::string_view lasting_body;
  // or what writes them as they come.
  std::function<void(const BodyWriter& write)> stream;
};

using HttpHandler = std::function<HttpResponse(const HttpRequest&)>;

}  // namespace lode

#endif  // LODE_SERVER_HTTP_EXCHANGE_H_
