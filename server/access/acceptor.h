#ifndef LODE_SERVER_ACCESS_ACCEPTOR_H_
#define LODE_SERVER_ACCESS_ACCEPTOR_H_

#include <sys/types.h>

#include <atomic>
#include <chrono>
#include <cstddef>
#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <thread>
#include <vector>

#include <absl/status/status.h>

#include "base/mutex.h"
#include "server/access/port.h"

namespace lode {

// Lets the process open as many files and sockets as its hard limit allows.
void RaiseDescriptorLimit();

// Takes the connections of all ports, and keeps them from the descriptors that
// the store needs. gRPC's own listener does not, and ends for good at its first
// failure.
//
// A connection is handed on when its first byte has come. Until then it gives
// way to any newer one, so silent connections keep nobody out.
class Acceptor {
 public:
  using Clock = std::chrono::steady_clock;

  // For a new connection's first words.
  static constexpr std::chrono::seconds kPatience{30};

  struct Arrival {
    int socket;  // It does not block.
    Clock::time_point time;
    // Whether it is one too many, and should at most be told so.
    bool crowded = false;
  };

  // Takes the socket, to close it some time. It must not wait.
  using Serve = std::function<void(const Arrival&)>;

  Acceptor(size_t max_connections, size_t store_descriptors)
      : max_connections_(max_connections),
        store_descriptors_(store_descriptors) {}
  ~Acceptor() { Stop(); }

  // These three are for the owner's thread, and come in this order.
  void Add(std::unique_ptr<Port> port, Serve serve);
  absl::Status Start();
  void Stop();

  size_t max_connections() const { return max_connections_; }

  // Whether a new connection would be served. Thread-safe.
  absl::Status CheckRoom();

 private:
  struct Door {
    std::unique_ptr<Port> port;
    Serve serve;
  };
  struct Silent {
    Arrival arrival;
    const Door* door;
  };

  void Run();
  void Accept(int listening, const Door& door);
  void HandOn(Silent heard);
  size_t Capacity() const;
  bool ServesAtLeast(size_t count);

  const size_t max_connections_;
  const size_t store_descriptors_;
  std::vector<Door> doors_;
  std::deque<Silent> silent_;  // Oldest first. The thread's alone.
  std::atomic<int> accept_error_ = 0;
  Mutex mutex_;
  // The inode of each socket that was handed on. gRPC does not say when it
  // closes one, but its descriptor then names another inode, or none.
  std::map<int, ino_t> served_ ABSL_GUARDED_BY(mutex_);
  int stop_ = -1;  // An eventfd.
  std::thread thread_;
};

}  // namespace lode

#endif  // LODE_SERVER_ACCESS_ACCEPTOR_H_
