#include "server/access/port.h"

#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include <cerrno>
#include <set>
#include <system_error>

#include <netdb.h>
#include <netinet/in.h>

#include "base/status.h"
#include "server/access/address.h"

namespace lode {
namespace {

// Adds a socket, and returns 0; or else the number of the error.
int Listen(const sockaddr* name, socklen_t size, std::vector<int>& sockets) {
  const int bound =
      socket(name->sa_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
  if (bound < 0) return errno;
  const int yes = 1;
  const int no = 0;
  setsockopt(bound, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof(yes));
  setsockopt(bound, IPPROTO_IPV6, IPV6_V6ONLY, &no, sizeof(no));
  if (bind(bound, name, size) == 0 && listen(bound, SOMAXCONN) == 0) {
    sockets.push_back(bound);
    return 0;
  }
  const int error = errno;
  close(bound);
  return error;
}

absl::Status WhyNot(int error) {
  if (error == EADDRINUSE) return absl::AlreadyExistsError("it is in use");
  if (error == EADDRNOTAVAIL)
    return absl::NotFoundError("it is no address of this machine");
  return absl::UnknownError(std::system_category().message(error));
}

}  // namespace

absl::StatusOr<std::unique_ptr<Port>> Port::Open(const std::string& address,
                                                 Wildcard wildcard) {
  std::unique_ptr<Port> port(new Port());
  absl::Status opened;
  if (IsSocketPath(address)) {
    opened = port->OpenPath(address.substr(address.find(':') + 1));
    port->address_ = address;
  } else {
    const size_t colon = address.rfind(':');
    const std::string host = address.substr(0, colon);
    auto number = static_cast<uint16_t>(std::stoi(address.substr(colon + 1)));
    const bool both = host == "[::]" ||
                      (host == "0.0.0.0" && wildcard == Wildcard::kIpv4AndIpv6);
    opened = port->OpenHost(both ? "::" : host, number);
    // The machine may have no IPv6.
    if (both && !opened.ok() && !absl::IsAlreadyExists(opened))
      opened = port->OpenHost("0.0.0.0", number);
    port->address_ = fmt::format("{}:{}", host, number);
  }
  if (opened.ok()) return port;
  return FailedPrecondition("cannot listen on {}: {}", address,
                            Message(opened));
}

Port::~Port() {
  if (!path_.empty()) unlink(path_.c_str());
  for (const int socket : sockets_) close(socket);
}

absl::Status Port::OpenPath(const std::string& path) {
  sockaddr_un name = {.sun_family = AF_UNIX};
  if (path.empty()) return WhyNot(ENOENT);
  if (path.size() >= sizeof(name.sun_path)) return WhyNot(ENAMETOOLONG);
  path.copy(name.sun_path, path.size());
  // That of a server that was killed.
  if (struct stat old = {};
      stat(path.c_str(), &old) == 0 && S_ISSOCK(old.st_mode)) {
    unlink(path.c_str());
  }
  const int error =
      Listen(reinterpret_cast<sockaddr*>(&name), sizeof(name), sockets_);
  if (error != 0) return WhyNot(error);
  path_ = path;
  return absl::OkStatus();
}

absl::Status Port::OpenHost(std::string host, uint16_t& number) {
  if (host.starts_with('[') && host.ends_with(']'))
    host = host.substr(1, host.size() - 2);
  const addrinfo hints = {.ai_socktype = SOCK_STREAM};
  addrinfo* found = nullptr;
  if (const int error = getaddrinfo(host.c_str(), nullptr, &hints, &found))
    return absl::NotFoundError(gai_strerror(error));
  const std::unique_ptr<addrinfo, decltype(&freeaddrinfo)> owner(found,
                                                                 freeaddrinfo);
  std::set<std::string> tried;
  int error = 0;
  for (; found != nullptr; found = found->ai_next) {
    const char* bytes = reinterpret_cast<char*>(found->ai_addr);
    if (!tried.emplace(bytes, found->ai_addrlen).second) continue;
    // The number has the same place in an IPv6 address.
    auto* name = reinterpret_cast<sockaddr_in*>(found->ai_addr);
    name->sin_port = htons(number);
    error = Listen(found->ai_addr, found->ai_addrlen, sockets_);
    // The name's other addresses would only hide that.
    if (error == EADDRINUSE) return WhyNot(error);
    if (error != 0) continue;
    getsockname(sockets_.back(), found->ai_addr, &found->ai_addrlen);
    number = ntohs(name->sin_port);
  }
  return sockets_.empty() ? WhyNot(error) : absl::OkStatus();
}

}  // namespace lode
