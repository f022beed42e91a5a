// cpp-httplib parses requests and frames responses. It is given our own stream,
// since it bounds no line that it reads, and is kept from its ranges, forms and
// compression, none of which is bounded either.

#include "server/http/session.h"

#include <algorithm>
#include <array>
#include <utility>

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>
#include <absl/strings/numbers.h>
#include <absl/strings/str_replace.h>
#include <absl/strings/str_split.h>
#include <httplib.h>

#include "base/guard.h"
#include "base/status.h"
#include "server/http/errors.h"

namespace lode {
namespace {

constexpr size_t kMaxHeadBytes = 32 << 10;
// The library reads 4 KiB at a time, and between chunks a line.
constexpr size_t kMaxUndeliveredBytes = 16 << 10;
// For the handshake and the head, or for the next request.
constexpr std::chrono::seconds kHeadPatience(30);
// For any progress of a body, in either direction.
constexpr std::chrono::minutes kBodyPatience(5);

// The library would decode "%41" in a header, and choke on a long Range.
std::string DefusedHead(const std::string& head) {
  std::string defused;
  for (const absl::string_view line : absl::StrSplit(head, "\r\n")) {
    if (line.empty() || absl::StartsWithIgnoreCase(line, "range:")) continue;
    defused += defused.empty() ? std::string(line)
                               : absl::StrReplaceAll(line, {{"%", "%25"}});
    defused += "\r\n";
  }
  return defused + "\r\n";
}

class BoundedStream : public httplib::Stream {
 public:
  explicit BoundedStream(Connection& connection) : connection_(connection) {}

  // Waits for a whole head. One that is too long is cut, and so refused.
  bool AwaitHead() {
    const auto deadline = Connection::Clock::now() + kHeadPatience;
    size_t end = 0;
    while ((end = buffer_.find("\r\n\r\n", next_)) == std::string::npos &&
           buffer_.size() - next_ < kMaxHeadBytes) {
      if (!Fill(deadline)) return false;
    }
    if (end == std::string::npos || end - next_ > kMaxHeadBytes) {
      allowance_ = kMaxHeadBytes;
      return true;
    }
    const size_t size = end + 4 - next_;
    const std::string head = DefusedHead(buffer_.substr(next_, size));
    buffer_.replace(next_, size, head);
    allowance_ = head.size();
    return true;
  }

  // The library may read on only while it hands on what it reads.
  void AllowMore() { allowance_ = kMaxUndeliveredBytes; }

  ssize_t read(char* into, size_t size) override {
    if (allowance_ == 0) return 0;
    if (next_ == buffer_.size() &&
        !Fill(Connection::Clock::now() + kBodyPatience)) {
      return -1;
    }
    size = buffer_.copy(into, std::min(size, allowance_), next_);
    next_ += size;
    allowance_ -= size;
    return static_cast<ssize_t>(size);
  }

  ssize_t write(const char* bytes, size_t size) override {
    return connection_.Write({bytes, size}, kBodyPatience)
               ? static_cast<ssize_t>(size)
               : -1;
  }

  bool is_readable() const override { return true; }
  bool is_writable() const override { return true; }
  void get_remote_ip_and_port(std::string&, int&) const override {}
  void get_local_ip_and_port(std::string&, int&) const override {}
  // The library only checks that it is low enough for select().
  socket_t socket() const override { return 0; }

 private:
  bool Fill(Connection::Clock::time_point deadline) {
    std::array<char, 1 << 16> bytes;
    const size_t size = connection_.Read(bytes, deadline);
    buffer_.erase(0, std::exchange(next_, 0));
    buffer_.append(bytes.data(), size);
    return size > 0;
  }

  Connection& connection_;
  std::string buffer_;
  size_t next_ = 0;
  size_t allowance_ = 0;
};

// Whether a body follows. Where it ends must be beyond doubt.
absl::StatusOr<bool> HasBody(const HttpRequest& request) {
  const std::string coding(request.Header("transfer-encoding"));
  const std::string length(request.Header("content-length"));
  uint64_t bytes = 0;
  if (coding.empty() && (length.empty() || absl::SimpleAtoi(length, &bytes)))
    return bytes > 0;
  if (length.empty() && absl::EqualsIgnoreCase(coding, "chunked")) return true;
  return InvalidArgument("a body must have one Content-Length, or be chunked");
}

class Session : public httplib::Server {
 public:
  Session(Connection& connection, const HttpHandler& handler)
      : connection_(connection), handler_(handler), stream_(connection) {
    svr_sock_ = stream_.socket();  // Else it takes itself for stopped.
    Post("/", [this](const auto&, httplib::Response& out,
                     const httplib::ContentReader& reader) {
      request_.read_body = [&](const BodySink& sink) {
        return ReadBody(reader, sink);
      };
      Respond(out);
    });
    set_pre_routing_handler([this](const auto& in, httplib::Response& out) {
      if (in.method == "POST") return HandlerResponse::Unhandled;
      Respond(out);
      return HandlerResponse::Handled;
    });
    set_post_routing_handler(
        [this](const auto&, httplib::Response& out) { FinishHead(out); });
  }

  void Run() {
    for (bool closed = false; !closed && stream_.AwaitHead();) {
      reusable_ = false;
      const bool sent = process_request(
          stream_, false, closed, [this](httplib::Request& in) { Adopt(in); });
      if (!sent || !reusable_) break;
    }
    connection_.Linger();
  }

 private:
  // Takes the request, and leaves the library only what frames its body.
  void Adopt(httplib::Request& in) {
    request_ = {.method = in.method,
                .path = in.target.substr(0, in.target.find('?')),
                .abandoned = [this] { return connection_.HungUp(); }};
    for (const auto& [name, value] : in.headers) {
      std::string& joined = request_.headers[absl::AsciiStrToLower(name)];
      joined += joined.empty() ? value : ", " + value;
    }
    knows_chunks_ = in.version != "HTTP/1.0";
    in.path = "/";
    for (const char* name :
         {"Accept-Encoding", "Content-Encoding", "Content-Type"}) {
      in.headers.erase(name);
    }
  }

  absl::Status ReadBody(const httplib::ContentReader& reader,
                        const BodySink& sink) {
    if (reusable_) return absl::OkStatus();  // There is none.
    absl::Status status;
    stream_.AllowMore();
    reusable_ = reader([&](const char* bytes, size_t size) {
      stream_.AllowMore();
      status = sink({bytes, size});
      return status.ok();
    });
    if (reusable_ || !status.ok()) return status;
    return connection_.HungUp()
               ? absl::UnavailableError("the request's body broke off")
               : InvalidArgument("the request's body is malformed, or stalled");
  }

  void Respond(httplib::Response& out) {
    absl::StatusOr<HttpResponse> answer =
        Guarded([&]() -> absl::StatusOr<HttpResponse> {
          LODE_ASSIGN_OR_RETURN(const bool has_body, HasBody(request_));
          reusable_ = !has_body;
          return handler_(request_);
        });
    Convert(answer.ok() ? *std::move(answer) : ErrorResponse(answer.status()),
            out);
  }

  void Convert(HttpResponse response, httplib::Response& out) const {
    out.status = response.status;
    for (const auto& [name, value] : response.headers)
      out.set_header(name, value);
    const std::string type = response.content_type;
    if (!response.more) {
      if (!type.empty()) out.set_header("Content-Type", type);
      out.body = std::move(response.body);
      return;
    }
    auto provider = [rest = std::move(response)](
                        size_t, httplib::DataSink& sink) mutable {
      const bool more = !rest.body.empty() || rest.more(rest.body);
      if (!rest.body.empty()) sink.write(rest.body.data(), rest.body.size());
      rest.body.clear();
      if (!more) sink.done();
      return true;
    };
    if (knows_chunks_) {
      out.set_chunked_content_provider(type, std::move(provider));
    } else {
      out.set_content_provider(type, std::move(provider));
    }
  }

  void FinishHead(httplib::Response& out) {
    // Only the library's own refusals have no body.
    if (out.status >= 400 && out.body.empty()) {
      out.headers.clear();
      Convert(
          ErrorResponse(InvalidArgument("this is no HTTP/1.1 request, or its "
                                        "head is too long"),
                        out.status),
          out);
      out.set_header("Content-Length", std::to_string(out.body.size()));
    }
    if (out.status == 204 || out.status == 304)
      out.headers.erase("Content-Length");
    out.headers.erase("Accept-Ranges");
    out.headers.erase("Keep-Alive");
    reusable_ &= knows_chunks_ && !out.has_header("Connection");
    if (!reusable_ && !out.has_header("Connection"))
      out.set_header("Connection", "close");
  }

  Connection& connection_;
  const HttpHandler& handler_;
  BoundedStream stream_;
  HttpRequest request_;
  bool knows_chunks_ = true;
  // Whether all of the request has been read, so that another may follow.
  bool reusable_ = false;
};

}  // namespace

void ServeHttp(Connection& connection, const HttpHandler& handler) {
  Session(connection, handler).Run();
}

}  // namespace lode
