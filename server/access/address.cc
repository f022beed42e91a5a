#include "server/access/address.h"

#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include <charconv>
#include <cstdint>
#include <string_view>

#include <netdb.h>
#include <netinet/in.h>

#include "base/status.h"
#include "base/words.h"

namespace lode {
namespace {

constexpr std::string_view kSocketScheme = "unix:";

bool IsAnswered(const std::string& path) {
  sockaddr_un name = {.sun_family = AF_UNIX};
  path.copy(name.sun_path, sizeof(name.sun_path) - 1);
  const int probe = socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0);
  const bool answered =
      connect(probe, reinterpret_cast<sockaddr*>(&name), sizeof(name)) == 0;
  close(probe);
  return answered;
}

bool IsPort(std::string_view text) {
  uint16_t port = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), port);
  return error == std::errc() && end == text.end();
}

bool IsLoopback(const sockaddr& address) {
  if (address.sa_family == AF_INET6) {
    return IN6_IS_ADDR_LOOPBACK(
        &reinterpret_cast<const sockaddr_in6&>(address).sin6_addr);
  }
  return ntohl(reinterpret_cast<const sockaddr_in&>(address).sin_addr.s_addr) >>
             IN_CLASSA_NSHIFT ==
         IN_LOOPBACKNET;
}

}  // namespace

bool IsSocketPath(const std::string& address) {
  return address.starts_with(kSocketScheme);
}

absl::Status CheckAddress(const std::string& address) {
  if (IsSocketPath(address)) {
    if (!IsAnswered(address.substr(kSocketScheme.size())))
      return absl::OkStatus();
    return FailedPrecondition("cannot listen on {}: it is in use", address);
  }
  const size_t colon = address.rfind(':');
  if (colon != 0 && colon != std::string::npos &&
      IsPort(address.substr(colon + 1)))
    return absl::OkStatus();
  return InvalidArgument(
      "the address to listen on must be HOST:PORT, such as 127.0.0.1:50051, "
      "and not {}",
      Quoted(address));
}

bool IsLocal(const std::string& address) {
  if (IsSocketPath(address)) return true;
  std::string host = address.substr(0, address.rfind(':'));
  if (host.starts_with('[') && host.ends_with(']'))
    host = host.substr(1, host.size() - 2);
  addrinfo* found = nullptr;
  if (getaddrinfo(host.c_str(), nullptr, nullptr, &found) != 0) return false;
  bool is_local = true;
  for (const addrinfo* each = found; each != nullptr; each = each->ai_next)
    is_local &= IsLoopback(*each->ai_addr);
  freeaddrinfo(found);
  return is_local;
}

}  // namespace lode
