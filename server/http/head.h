#ifndef LODE_SERVER_HTTP_HEAD_H_
#define LODE_SERVER_HTTP_HEAD_H_

#include <optional>
#include <string>
#include <string_view>

#include "server/http/exchange.h"

namespace lode {

struct HttpHead {
  // With its method, path and headers.
  HttpRequest request;
  // A head for cpp-httplib, with only what frames the body. It would refuse a
  // line of 8 KiB, decode "%41" in a header, and choke on a long Range.
  std::string framing;
};

// `text` is lines that end in CRLF. Nothing, if it is malformed.
std::optional<HttpHead> ParseHead(std::string_view text);

}  // namespace lode

#endif  // LODE_SERVER_HTTP_HEAD_H_
