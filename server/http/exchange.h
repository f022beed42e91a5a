#ifndef LODE_SERVER_HTTP_EXCHANGE_H_
#define LODE_SERVER_HTTP_EXCHANGE_H_

// A request and its response, free of the HTTP library.

#include <functional>
#include <map>
#include <string>
#include <string_view>

#include <absl/status/status.h>

namespace lode {

// By name, in lower case for a request.
using HttpHeaders = std::map<std::string, std::string, std::less<>>;

// Takes the next bytes of a body. An error stops the reading.
using BodySink = std::function<absl::Status(std::string_view bytes)>;

struct HttpRequest {
  // Empty if there is none.
  std::string_view Header(std::string_view name) const {
    const auto found = headers.find(name);
    return found == headers.end() ? std::string_view() : found->second;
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
};

struct HttpResponse {
  int status = 200;
  std::string content_type;
  std::string body;
  HttpHeaders headers;
  // For a stream: appends what comes next, and returns whether more will.
  std::function<bool(std::string& out)> more;
};

using HttpHandler = std::function<HttpResponse(const HttpRequest&)>;

}  // namespace lode

#endif  // LODE_SERVER_HTTP_EXCHANGE_H_
