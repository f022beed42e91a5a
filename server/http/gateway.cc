#include "server/http/gateway.h"

#include <csignal>
#include <utility>

#include "base/status.h"
#include "base/words.h"
#include "server/access/address.h"
#include "server/http/bridge.h"
#include "server/http/connection.h"
#include "server/http/dashboard.h"
#include "server/http/errors.h"
#include "server/http/origins.h"
#include "server/http/session.h"
#include "server/http/threads.h"
#include "server/http/tls.h"

namespace lode {
namespace {

constexpr char kContentSecurityPolicy[] =
    "default-src 'none'; script-src 'self'; style-src 'self'; "
    "img-src 'self' blob: data:; connect-src 'self'; base-uri 'none'; "
    "form-action 'none'; frame-ancestors 'none'; "
    "require-trusted-types-for 'script'";
constexpr char kHttpMethods[] = "GET, HEAD, POST, OPTIONS";

HttpResponse Preflight(const HttpRequest& request) {
  HttpResponse response = {
      .status = 204,
      .headers = {{"Access-Control-Allow-Methods", kHttpMethods},
                  {"Access-Control-Max-Age", "600"}}};
  const auto wanted = request.Header("access-control-request-headers");
  if (!wanted.empty())
    response.headers["Access-Control-Allow-Headers"] = wanted;
  return response;
}

HttpResponse WrongMethod(std::string_view reason, const char* allowed) {
  HttpResponse response =
      ErrorResponse(Error(absl::StatusCode::kUnimplemented, "{}", reason), 405);
  response.headers["Allow"] = allowed;
  return response;
}

HttpResponse TurnAway() {
  HttpResponse response = ErrorResponse(absl::UnavailableError(
      "the server has all the connections that it can hold; try again later"));
  response.headers["Retry-After"] = "1";
  response.headers["Connection"] = "close";
  return response;
}

}  // namespace

struct Gateway::Parts {
  explicit Parts(Allowances& allowances) : allowances(allowances) {}

  HttpResponse Answer(const HttpRequest& request) const {
    const std::string_view origin = request.Header("origin");
    const absl::Status admitted = policy.Check(request.Header("host"), origin);
    HttpResponse response =
        admitted.ok() ? Route(request) : ErrorResponse(admitted);
    if (admitted.ok() && !origin.empty())
      response.headers["Access-Control-Allow-Origin"] = origin;
    response.headers.insert(
        {{"Cache-Control", "no-store"},
         {"Content-Security-Policy", kContentSecurityPolicy},
         {"Cross-Origin-Resource-Policy", "same-origin"},
         {"Referrer-Policy", "same-origin"},
         {"Vary", "Origin"},
         {"X-Content-Type-Options", "nosniff"}});
    return response;
  }

  HttpResponse Route(const HttpRequest& request) const {
    if (request.method == "POST")
      return ForwardCall(channel, allowances, request);
    if (request.method == "OPTIONS") return Preflight(request);
    if (request.path.starts_with("/lode.") ||
        request.path.starts_with("/grpc."))
      return WrongMethod("a call must be a POST", "POST, OPTIONS");
    if (request.method != "GET" && request.method != "HEAD")
      return WrongMethod("a page takes only GET", "GET, HEAD, OPTIONS");
    if (request.path != "/metrics")
      return ServeDashboard(dashboard_dir, request);
    absl::StatusOr<std::string> text = metrics(request.Header("authorization"));
    if (!text.ok()) return ErrorResponse(text.status());
    return {.content_type = "text/plain; version=0.0.4; charset=utf-8",
            .body = *std::move(text)};
  }

  void Serve(const Acceptor::Arrival& arrival) const {
    Connection connection(arrival.socket, tls.get());
    ServeHttp(connection, arrival.time, [&](const HttpRequest& request) {
      return arrival.crowded ? TurnAway() : Answer(request);
    });
  }

  Allowances& allowances;
  std::shared_ptr<grpc::Channel> channel;
  Metrics metrics;
  std::filesystem::path dashboard_dir;
  OriginPolicy policy;
  TlsContext tls;
  std::string url;
  // Last, as they use the others.
  ConnectionThreads threads{std::bind_front(&Parts::Serve, this)};
};

absl::StatusOr<std::unique_ptr<Gateway>> Gateway::Start(
    const GatewayOptions& options, Acceptor& acceptor, Allowances& allowances,
    std::shared_ptr<grpc::Channel> channel, Metrics metrics) {
  if (const std::string& listen = options.listen;
      IsSocketPath(listen) ||
      (!listen.starts_with('[') && listen.find(':') != listen.rfind(':'))) {
    return InvalidArgument(
        "the address for HTTP must be HOST:PORT, such as 127.0.0.1:8080, and "
        "not {}",
        Quoted(listen));
  }
  LODE_RETURN_IF_ERROR(CheckDashboard(options.dashboard_dir));
  auto parts = std::make_unique<Parts>(allowances);
  parts->channel = std::move(channel);
  parts->metrics = std::move(metrics);
  parts->dashboard_dir = options.dashboard_dir;
  LODE_ASSIGN_OR_RETURN(parts->policy, OriginPolicy::From(options));
  if (!(options.tls_cert + options.tls_key + options.tls_client_ca).empty()) {
    LODE_ASSIGN_OR_RETURN(parts->tls,
                          MakeTlsContext(options.tls_cert, options.tls_key,
                                         options.tls_client_ca));
  }
  // OpenSSL raises it when it writes to a client that has gone.
  std::signal(SIGPIPE, SIG_IGN);
  LODE_ASSIGN_OR_RETURN(std::unique_ptr<Port> port,
                        Port::Open(options.listen, Port::Wildcard::kIpv4));
  parts->url =
      fmt::format("{}://{}", parts->tls ? "https" : "http", port->address());
  acceptor.Add(std::move(port),
               std::bind_front(&ConnectionThreads::Add, &parts->threads));
  return std::unique_ptr<Gateway>(new Gateway(std::move(parts)));
}

Gateway::Gateway(std::unique_ptr<Parts> parts) : parts_(std::move(parts)) {}

Gateway::~Gateway() = default;

const std::string& Gateway::url() const { return parts_->url; }

}  // namespace lode
