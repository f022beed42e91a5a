#ifndef LODE_SERVER_HTTP_LISTENER_H_
#define LODE_SERVER_HTTP_LISTENER_H_

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <thread>

#include <absl/status/statusor.h>

#include "base/mutex.h"

namespace lode {

// Accepts TCP connections, and gives each a thread, so that one that stalls
// holds no other up.
class HttpListener {
 public:
  static constexpr size_t kMaxConnections = 512;

  // Serves a socket that does not block, and leaves it open. If `crowded`, it
  // is over kMaxConnections and should only be told so.
  using Serve = std::function<void(int socket, bool crowded)>;

  // `address` is HOST:PORT.
  static absl::StatusOr<std::unique_ptr<HttpListener>> Open(
      const std::string& address, Serve serve);

  // Ends each connection's input at once, and its output a moment later.
  ~HttpListener();

  int port() const;

 private:
  HttpListener(int socket, Serve serve);

  void Accept();
  void Run(int client, bool crowded);

  const int socket_;
  const Serve serve_;
  Mutex mutex_;
  ConditionVariable changed_;
  bool stopping_ ABSL_GUARDED_BY(mutex_) = false;
  // By socket.
  std::map<int, std::thread> clients_ ABSL_GUARDED_BY(mutex_);
  // No thread can join itself, so each that ends joins the one before.
  std::thread last_ended_ ABSL_GUARDED_BY(mutex_);
  std::thread acceptor_;
};

}  // namespace lode

#endif  // LODE_SERVER_HTTP_LISTENER_H_
