// cpp-httplib frames bodies and responses. It is given our own stream, since it
// bounds no line that it reads, and sees too little of a head to use its
// ranges, forms and compression, none of which is bounded either.

#include "server/http/session.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>

#include <absl/strings/match.h>
#include <httplib.h>

#include "base/guard.h"
#include "base/status.h"
#include "server/access/acceptor.h"
#include "server/http/errors.h"
#include "server/http/head.h"

namespace lode {
namespace {

constexpr size_t kMaxHeadBytes = 32 << 10;
// The library reads 4 KiB at a time, and between chunks a line.
constexpr size_t kMaxUndeliveredBytes = 16 << 10;
// For any progress of a body, in either direction.
constexpr std::chrono::minutes kBodyPatience(5);

class BoundedStream : public httplib::Stream {
 public:
  explicit BoundedStream(Connection& connection) : connection_(connection) {}

  // Waits for a whole head, and leaves the library its part of it. For one that
  // is malformed or too long, that is a line which it refuses.
  std::optional<HttpRequest> AwaitHead(Connection::Clock::time_point deadline) {
    size_t end = 0;
    while ((end = buffer_.find("\r\n\r\n", next_)) == std::string::npos &&
           buffer_.size() - next_ < kMaxHeadBytes) {
      if (!Fill(deadline)) return std::nullopt;
    }
    const size_t size = std::min(end, buffer_.size()) + 4 - next_;
    std::optional<HttpHead> head;
    if (size <= kMaxHeadBytes)
      head = ParseHead(std::string_view(buffer_).substr(next_, size));
    if (!head) head = HttpHead{.framing = "?\r\n\r\n"};
    buffer_.replace(next_, size, head->framing);
    allowance_ = head->framing.size();
    return std::move(head->request);
  }

  // The library may read on only while it hands on what it reads.
  void AllowMore() { allowance_ = kMaxUndeliveredBytes; }
  // Else it may wait for the rest of a body that has been refused.
  void AllowNoMore() { allowance_ = 0; }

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
  // Each version of the library has only some of these four.
#ifdef __clang__
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Winconsistent-missing-override"
#endif
  // NOLINTBEGIN(modernize-use-override)
  bool is_writable() const { return true; }
  bool wait_readable() const { return true; }
  bool wait_writable() const { return true; }
  time_t duration() const { return 0; }
  // NOLINTEND(modernize-use-override)
#ifdef __clang__
#pragma clang diagnostic pop
#endif
  void get_remote_ip_and_port(std::string&, int&) const override {}
  void get_local_ip_and_port(std::string&, int&) const override {}
  // The library only checks that it is low enough for select().
  socket_t socket() const override { return 0; }

 private:
  bool Fill(Connection::Clock::time_point deadline) {
    std::array<char, 16 << 10> bytes;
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
  const bool has_length = !request.Header("content-length").empty();
  if (coding.empty() && (!has_length || request.Length()))
    return request.Length().value_or(0) > 0;
  if (!has_length && absl::EqualsIgnoreCase(coding, "chunked")) return true;
  return InvalidArgument("a body must have one Content-Length, or be chunked");
}

class Session : public httplib::Server {
 public:
  Session(Connection& connection, const HttpHandler& handler)
      : connection_(connection), handler_(handler), stream_(connection) {
    svr_sock_ = stream_.socket();      // Else it takes itself for stopped.
    set_payload_max_length(SIZE_MAX);  // The handler has the limits.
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

  void Run(Connection::Clock::time_point since) {
    for (bool closed = false; !closed; since = Connection::Clock::now()) {
      std::optional<HttpRequest> next =
          stream_.AwaitHead(since + Acceptor::kPatience);
      if (!next) break;
      request_ = *std::move(next);
      request_.abandoned = [this] { return connection_.HungUp(); };
      request_.hang_up = [this] { connection_.HangUp(); };
      reusable_ = false;
      const bool sent = Process(closed, [this](httplib::Request& in) {
        knows_chunks_ = in.version != "HTTP/1.0";
      });
      if (!sent || !reusable_) break;
    }
    connection_.Linger();
  }

 private:
  // Newer versions of the library also take the addresses of both ends.
  bool Process(bool& closed, const auto& prepare) {
    if constexpr (requires {
                    process_request(stream_, false, closed, prepare);
                  }) {
      return process_request(stream_, false, closed, prepare);
    } else {
      return process_request(stream_, "", 0, "", 0, false, closed, prepare);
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
    stream_.AllowNoMore();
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
    if (const std::string_view body = response.lasting_body; !body.empty()) {
      out.set_content_provider(
          body.size(), type,
          [body](size_t start, size_t size, httplib::DataSink& sink) {
            return sink.write(body.data() + start, size);
          });
      return;
    }
    if (!response.stream) {
      if (!type.empty()) out.set_header("Content-Type", type);
      out.body = std::move(response.body);
      return;
    }
    auto provider = [stream = std::move(response.stream)](
                        size_t, httplib::DataSink& sink) {
      stream([&](std::string_view bytes) {
        return sink.write(bytes.data(), bytes.size());
      });
      sink.done();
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
                                        "head passes {} KiB",
                                        kMaxHeadBytes >> 10),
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

void ServeHttp(Connection& connection, Connection::Clock::time_point opened,
               const HttpHandler& handler) {
  Session(connection, handler).Run(opened);
}

}  // namespace lode
