#ifndef LODE_SERVER_HTTP_THREADS_H_
#define LODE_SERVER_HTTP_THREADS_H_

#include <map>
#include <thread>
#include <utility>

#include "base/mutex.h"
#include "server/access/acceptor.h"

namespace lode {

// Gives each connection a thread, so that one that stalls holds no other up.
class ConnectionThreads {
 public:
  // `serve` may wait, and leaves the socket open.
  explicit ConnectionThreads(Acceptor::Serve serve)
      : serve_(std::move(serve)) {}

  // Ends each connection's input at once, and its output a moment later.
  ~ConnectionThreads();

  // Takes the socket.
  void Add(const Acceptor::Arrival& arrival);

 private:
  void Run(const Acceptor::Arrival& arrival);

  const Acceptor::Serve serve_;
  Mutex mutex_;
  ConditionVariable changed_;
  // By socket.
  std::map<int, std::thread> clients_ ABSL_GUARDED_BY(mutex_);
  // No thread can join itself, so each that ends joins the one before.
  std::thread last_ended_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace lode

#endif  // LODE_SERVER_HTTP_THREADS_H_
