#include "server/http/listener.h"

#include <sys/socket.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <exception>
#include <system_error>
#include <utility>

#include <absl/strings/numbers.h>
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <spdlog/spdlog.h>

#include "base/status.h"
#include "base/words.h"

namespace lode {
namespace {

// Beyond these too, clients wait in the kernel's queue.
constexpr size_t kMaxTurnedAway = 64;
constexpr std::chrono::milliseconds kAcceptPause(20);
constexpr std::chrono::milliseconds kLastWords(500);

void Enable(int socket, int level, int option, int value = 1) {
  setsockopt(socket, level, option, &value, sizeof(value));
}

absl::StatusOr<int> Bind(const std::string& address) {
  const size_t colon = address.rfind(':');
  uint32_t port = 0;
  std::string host = address.substr(0, colon);
  const bool bracketed = host.starts_with('[') && host.ends_with(']');
  if (colon == std::string::npos || host.empty() ||
      (!bracketed && host.find(':') != std::string::npos) ||
      !absl::SimpleAtoi(address.substr(colon + 1), &port) || port > 65535) {
    return InvalidArgument(
        "the address for HTTP must be HOST:PORT, such as 127.0.0.1:8080, and "
        "not {}",
        Quoted(address));
  }
  if (bracketed) host = host.substr(1, host.size() - 2);
  const auto refusal = [&](std::string_view reason) {
    return FailedPrecondition("cannot listen on {}: {}", address, reason);
  };
  const addrinfo hints = {.ai_socktype = SOCK_STREAM};
  addrinfo* found = nullptr;
  if (const int error = getaddrinfo(host.c_str(), std::to_string(port).c_str(),
                                    &hints, &found)) {
    return refusal(gai_strerror(error));
  }
  const std::unique_ptr<addrinfo, decltype(&freeaddrinfo)> owner(found,
                                                                 freeaddrinfo);
  int error = 0;
  // If the port is in use, the name's next address would only hide that.
  for (; found != nullptr && error != EADDRINUSE; found = found->ai_next) {
    const int bound = socket(found->ai_family, SOCK_STREAM | SOCK_CLOEXEC, 0);
    Enable(bound, SOL_SOCKET, SO_REUSEADDR);
    if (bound >= 0 && bind(bound, found->ai_addr, found->ai_addrlen) == 0 &&
        listen(bound, SOMAXCONN) == 0) {
      return bound;
    }
    error = errno;
    close(bound);
  }
  return refusal(error == EADDRINUSE ? "it is in use"
                                     : std::system_category().message(error));
}

}  // namespace

absl::StatusOr<std::unique_ptr<HttpListener>> HttpListener::Open(
    const std::string& address, Serve serve) {
  LODE_ASSIGN_OR_RETURN(const int socket, Bind(address));
  return std::unique_ptr<HttpListener>(
      new HttpListener(socket, std::move(serve)));
}

HttpListener::HttpListener(int socket, Serve serve)
    : socket_(socket),
      serve_(std::move(serve)),
      acceptor_([this] { Accept(); }) {}

HttpListener::~HttpListener() {
  {
    MutexLock lock(mutex_);
    stopping_ = true;
    changed_.notify_all();
    shutdown(socket_, SHUT_RDWR);
    for (const auto& [client, thread] : clients_) shutdown(client, SHUT_RD);
    const auto deadline = std::chrono::steady_clock::now() + kLastWords;
    while (!clients_.empty() &&
           changed_.wait_until(mutex_, deadline) != std::cv_status::timeout) {
    }
    for (const auto& [client, thread] : clients_) shutdown(client, SHUT_RDWR);
    while (!clients_.empty()) changed_.wait(mutex_);
  }
  if (last_ended_.joinable()) last_ended_.join();
  acceptor_.join();
  close(socket_);
}

int HttpListener::port() const {
  // The port has the same place in an IPv4 address.
  sockaddr_in6 name = {};
  socklen_t size = sizeof(name);
  getsockname(socket_, reinterpret_cast<sockaddr*>(&name), &size);
  return ntohs(name.sin6_port);
}

void HttpListener::Accept() {
  while (true) {
    const int client =
        accept4(socket_, nullptr, nullptr, SOCK_NONBLOCK | SOCK_CLOEXEC);
    MutexLock lock(mutex_);
    if (stopping_) {
      close(client);
      return;
    }
    if (client < 0) {  // Such as for want of file descriptors.
      changed_.wait_for(mutex_, kAcceptPause);
      continue;
    }
    Enable(client, IPPROTO_TCP, TCP_NODELAY);
    // Finds the client that has vanished from an idle stream.
    Enable(client, SOL_SOCKET, SO_KEEPALIVE);
    Enable(client, IPPROTO_TCP, TCP_KEEPIDLE, 60);
    try {
      std::thread& thread = clients_[client];
      thread = std::thread(&HttpListener::Run, this, client,
                           clients_.size() > kMaxConnections);
    } catch (const std::exception& error) {
      spdlog::warn("cannot serve an HTTP client: {}", error.what());
      clients_.erase(client);
      close(client);
    }
    while (!stopping_ && clients_.size() >= kMaxConnections + kMaxTurnedAway)
      changed_.wait(mutex_);
  }
}

void HttpListener::Run(int client, bool crowded) {
  try {
    serve_(client, crowded);
  } catch (const std::exception& error) {
    spdlog::warn("an HTTP connection failed: {}", error.what());
  }
  std::thread before;
  {
    MutexLock lock(mutex_);
    before = std::exchange(last_ended_,
                           std::move(clients_.extract(client).mapped()));
    close(client);
    changed_.notify_all();
  }
  if (before.joinable()) before.join();
}

}  // namespace lode
