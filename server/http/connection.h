#ifndef LODE_SERVER_HTTP_CONNECTION_H_
#define LODE_SERVER_HTTP_CONNECTION_H_

#include <chrono>
#include <cstddef>
#include <span>
#include <string_view>

#include <openssl/types.h>

namespace lode {

// The bytes to and from one client, through TLS if there is a context. For one
// thread.
class Connection {
 public:
  using Clock = std::chrono::steady_clock;

  // The caller keeps `socket`, which must not block.
  Connection(int socket, SSL_CTX* tls);
  Connection(const Connection&) = delete;
  Connection& operator=(const Connection&) = delete;
  ~Connection();

  // The number of bytes read: 0 at the end, on an error or at the deadline.
  size_t Read(std::span<char> into, Clock::time_point deadline);

  // Fails if the client takes nothing for `patience`.
  bool Write(std::string_view bytes, Clock::duration patience);

  // Whether the client will send no more. It does not wait.
  bool HungUp() const;

  // Ends any wait, from any thread.
  void HangUp() const;

  // Ends our side, and discards what the client still sends. To close with
  // bytes unread would reset the connection, and lose it our last response.
  void Linger();

 private:
  // Repeats a read or a write until it moves some bytes, and returns how many.
  template <typename Attempt>
  size_t Transfer(Attempt attempt, int event, Clock::time_point deadline);

  bool Await(int event, Clock::time_point deadline) const;

  int socket_;
  bool secure_;
  SSL* tls_;
};

}  // namespace lode

#endif  // LODE_SERVER_HTTP_CONNECTION_H_
