#include "server/http/threads.h"

#include <sys/socket.h>
#include <unistd.h>

#include <chrono>
#include <exception>

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <spdlog/spdlog.h>

namespace lode {
namespace {

constexpr std::chrono::milliseconds kLastWords(500);

// Finds the client that has vanished from an idle stream.
void KeepAlive(int socket) {
  const int yes = 1;
  const int idle_seconds = 60;
  setsockopt(socket, SOL_SOCKET, SO_KEEPALIVE, &yes, sizeof(yes));
  setsockopt(socket, IPPROTO_TCP, TCP_KEEPIDLE, &idle_seconds,
             sizeof(idle_seconds));
}

}  // namespace

ConnectionThreads::~ConnectionThreads() {
  const MutexLock lock(mutex_);
  for (const auto& [client, thread] : clients_) shutdown(client, SHUT_RD);
  const auto deadline = std::chrono::steady_clock::now() + kLastWords;
  while (!clients_.empty() &&
         changed_.wait_until(mutex_, deadline) != std::cv_status::timeout) {
  }
  for (const auto& [client, thread] : clients_) shutdown(client, SHUT_RDWR);
  while (!clients_.empty()) changed_.wait(mutex_);
  if (last_ended_.joinable()) last_ended_.join();
}

void ConnectionThreads::Add(const Acceptor::Arrival& arrival) {
  KeepAlive(arrival.socket);
  const MutexLock lock(mutex_);
  try {
    std::thread& thread = clients_[arrival.socket];
    thread = std::thread(&ConnectionThreads::Run, this, arrival);
  } catch (const std::exception& error) {
    spdlog::warn("cannot serve an HTTP client: {}", error.what());
    clients_.erase(arrival.socket);
    close(arrival.socket);
  }
}

void ConnectionThreads::Run(const Acceptor::Arrival& arrival) {
  try {
    serve_(arrival);
  } catch (const std::exception& error) {
    spdlog::warn("an HTTP connection failed: {}", error.what());
  }
  std::thread before;
  {
    const MutexLock lock(mutex_);
    before = std::exchange(
        last_ended_, std::move(clients_.extract(arrival.socket).mapped()));
    close(arrival.socket);
    changed_.notify_all();
  }
  if (before.joinable()) before.join();
}

}  // namespace lode
