#include "server/http/origins.h"

#include <algorithm>

#include <absl/strings/ascii.h>
#include <absl/strings/str_split.h>
#include <arpa/inet.h>
#include <re2/re2.h>

#include "base/status.h"
#include "base/words.h"

namespace lode {
namespace {

std::string Lower(std::string_view text) {
  return absl::AsciiStrToLower(std::string(text));
}

std::string WithoutPort(const std::string& host) {
  return host.ends_with(']') ? host : host.substr(0, host.rfind(':'));
}

// Unlike a name, an address cannot be pointed elsewhere.
bool IsIpAddress(const std::string& host) {
  in6_addr unused;
  if (host.starts_with('[') && host.ends_with(']')) {
    const std::string inner = host.substr(1, host.size() - 2);
    return inet_pton(AF_INET6, inner.c_str(), &unused) == 1;
  }
  return inet_pton(AF_INET, host.c_str(), &unused) == 1;
}

// In `allowed`, a "*" between dots stands for one label.
bool Matches(const std::string& allowed, const std::string& value) {
  const std::vector<std::string> wanted = absl::StrSplit(allowed, '.');
  const std::vector<std::string> given = absl::StrSplit(value, '.');
  return std::ranges::equal(wanted, given, [](const auto& a, const auto& b) {
    return a == "*" || a == b;
  });
}

bool Allows(const std::vector<std::string>& list, const std::string& value) {
  return std::ranges::any_of(list, [&](const std::string& allowed) {
    return allowed == "*" || Matches(allowed, value);
  });
}

}  // namespace

absl::StatusOr<OriginPolicy> OriginPolicy::From(const GatewayOptions& options) {
  OriginPolicy policy;
  policy.secure_ = !options.tls_cert.empty();
  policy.hosts_ = {"localhost", WithoutPort(Lower(options.listen))};
  for (const std::string& given : options.allowed_hosts) {
    const std::string& host = policy.hosts_.emplace_back(Lower(given));
    if (!RE2::FullMatch(host, R"(\*|(\*\.|[\w-]*\.)*[\w.-]+)") &&
        !IsIpAddress(host)) {
      return InvalidArgument(
          "an allowed host must be a name with no port, such as "
          "lode.example.org, and not {}",
          Quoted(given));
    }
  }
  for (const std::string& given : options.allowed_origins) {
    std::string& origin = policy.origins_.emplace_back(Lower(given));
    if (!RE2::FullMatch(origin, R"(\*|[a-z][a-z+.-]*://[\w.:\[\]-]+/?)")) {
      return InvalidArgument(
          "an allowed origin must be like https://example.org or "
          "http://localhost:3000, and not {}",
          Quoted(given));
    }
    // As a browser writes it.
    RE2::Replace(&origin, "/$", "");
    RE2::Replace(&origin, "^(?:(http:.*):80|(https:.*):443)$", R"(\1\2)");
  }
  return policy;
}

absl::Status OriginPolicy::Check(std::string_view host,
                                 std::string_view origin) const {
  const std::string authority = Lower(host);
  const std::string name = WithoutPort(authority);
  // No browser leaves the host out.
  if (!host.empty() && !IsIpAddress(name) && !Allows(hosts_, name) &&
      !(name.ends_with('.') &&
        Allows(hosts_, name.substr(0, name.size() - 1)))) {
    return Error(absl::StatusCode::kPermissionDenied,
                 "this server does not answer to the name {}: use its address, "
                 "or start it with --http-allow-host",
                 Quoted(name));
  }
  // Our own pages, perhaps behind a proxy that adds TLS.
  const std::string site = Lower(origin);
  if (site.empty() || site == "https://" + authority ||
      (!secure_ && site == "http://" + authority) || Allows(origins_, site)) {
    return absl::OkStatus();
  }
  return Error(absl::StatusCode::kPermissionDenied,
               "pages from {} may not call this server, unless it is started "
               "with --http-allow-origin",
               Quoted(origin));
}

}  // namespace lode
