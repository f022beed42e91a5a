#include "server/access/acceptor.h"

#include <poll.h>
#include <sys/eventfd.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>
#include <utility>

#include <netinet/in.h>
#include <netinet/tcp.h>

#include "base/status.h"
#include "base/words.h"

namespace lode {
namespace {

// For gRPC itself, the files of jobs, and kSpareSockets.
constexpr size_t kOtherDescriptors = 96;
// Beyond the capacity, for those that are silent or are being turned away.
constexpr size_t kSpareSockets = 32;
constexpr size_t kMaxTurnedAway = kSpareSockets / 2;
// Fewer than may be silent, so that each is heard before it has to give way.
constexpr int kAcceptsInTurn = 4;
constexpr std::chrono::milliseconds kPauseAfterFailure(20);
constexpr int kPollMilliseconds = 500;

rlimit DescriptorLimit() {
  rlimit limit = {};
  getrlimit(RLIMIT_NOFILE, &limit);
  return limit;
}

// 0 if it is no socket.
ino_t InodeOf(int socket) {
  struct stat facts = {};
  return fstat(socket, &facts) == 0 && S_ISSOCK(facts.st_mode) ? facts.st_ino
                                                               : 0;
}

}  // namespace

void RaiseDescriptorLimit() {
  rlimit limit = DescriptorLimit();
  limit.rlim_cur = limit.rlim_max;
  setrlimit(RLIMIT_NOFILE, &limit);
}

void Acceptor::Add(std::unique_ptr<Port> port, Serve serve) {
  doors_.push_back({std::move(port), std::move(serve)});
}

absl::Status Acceptor::Start() {
  stop_ = eventfd(0, EFD_CLOEXEC);
  if (stop_ < 0) {
    return FailedPrecondition("cannot take connections: {}",
                              std::system_category().message(errno));
  }
  thread_ = std::thread([this] { Run(); });
  return absl::OkStatus();
}

void Acceptor::Stop() {
  if (thread_.joinable()) {
    eventfd_write(stop_, 1);
    thread_.join();
    close(stop_);
  }
  for (const Silent& each : std::exchange(silent_, {}))
    close(each.arrival.socket);
  doors_.clear();
}

absl::Status Acceptor::CheckRoom() {
  if (const int error = accept_error_; error != 0) {
    return Error(absl::StatusCode::kUnavailable,
                 "the server cannot take connections: {}",
                 std::system_category().message(error));
  }
  const size_t capacity = Capacity();
  if (!ServesAtLeast(capacity)) return absl::OkStatus();
  return Error(absl::StatusCode::kUnavailable,
               "the server has {}, which is all that {} allows",
               Counted(capacity, "connection"),
               capacity < max_connections_ ? "its limit of open files"
                                           : "--max-connections");
}

void Acceptor::Run() {
  std::vector<pollfd> watched;
  while (true) {
    watched = {{stop_, POLLIN}};
    for (const Silent& each : silent_)
      watched.push_back({each.arrival.socket, POLLIN});
    for (const Door& door : doors_) {
      for (const int socket : door.port->sockets())
        watched.push_back({socket, POLLIN});
    }
    // It fails if the limit has been lowered to fewer than these.
    const bool failed =
        poll(watched.data(), watched.size(), kPollMilliseconds) < 0 &&
        errno != EINTR;
    auto next = watched.begin();
    if ((next++)->revents != 0) return;
    const Clock::time_point oldest = Clock::now() - kPatience;
    for (const Silent& each : std::exchange(silent_, {})) {
      if ((next++)->revents != 0) {
        HandOn(each);
      } else if (failed || each.arrival.time < oldest) {
        close(each.arrival.socket);
      } else {
        silent_.push_back(each);
      }
    }
    const bool had_failed = accept_error_ != 0;
    for (const Door& door : doors_) {
      for (const int socket : door.port->sockets()) {
        if ((next++)->revents != 0 || had_failed) Accept(socket, door);
      }
    }
    if (failed || accept_error_ != 0)
      std::this_thread::sleep_for(kPauseAfterFailure);
  }
}

void Acceptor::Accept(int listening, const Door& door) {
  for (int i = 0; i < kAcceptsInTurn; ++i) {
    const int socket =
        accept4(listening, nullptr, nullptr, SOCK_NONBLOCK | SOCK_CLOEXEC);
    const int error = socket < 0 ? errno : 0;
    const bool lacks = error == EMFILE || error == ENFILE || error == ENOBUFS ||
                       error == ENOMEM;
    accept_error_ = lacks ? error : 0;
    if (socket >= 0) silent_.push_back({{socket, Clock::now()}, &door});
    const size_t most = Capacity() + kSpareSockets;
    if (!silent_.empty() && (lacks || silent_.size() > most ||
                             ServesAtLeast(most + 1 - silent_.size()))) {
      close(silent_.front().arrival.socket);
      silent_.pop_front();
    }
    if (socket < 0) return;
  }
}

void Acceptor::HandOn(Silent heard) {
  const int socket = heard.arrival.socket;
  const size_t capacity = Capacity();
  heard.arrival.crowded = ServesAtLeast(capacity);
  char first = 0;
  if (recv(socket, &first, 1, MSG_PEEK) <= 0 ||
      ServesAtLeast(capacity + kMaxTurnedAway)) {
    close(socket);
    return;
  }
  const int yes = 1;
  setsockopt(socket, IPPROTO_TCP, TCP_NODELAY, &yes, sizeof(yes));
  {
    const MutexLock lock(mutex_);
    served_[socket] = InodeOf(socket);
  }
  heard.door->serve(heard.arrival);
}

size_t Acceptor::Capacity() const {
  const size_t limit = DescriptorLimit().rlim_cur;
  const size_t kept = store_descriptors_ + kOtherDescriptors;
  // Under so low a limit, a small store still works.
  return std::min(max_connections_, limit - std::min(kept, limit * 3 / 4));
}

bool Acceptor::ServesAtLeast(size_t count) {
  const MutexLock lock(mutex_);
  if (served_.size() < count) return false;
  std::erase_if(served_, [](const auto& each) {
    return InodeOf(each.first) != each.second;
  });
  return served_.size() >= count;
}

}  // namespace lode
