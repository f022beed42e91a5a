#include "server/http/connection.h"

#include <poll.h>
#include <sys/socket.h>

#include <algorithm>
#include <array>
#include <cerrno>

#include <openssl/err.h>
#include <openssl/ssl.h>

namespace lode {
namespace {

// A browser reads no response until it has sent all of its upload.
constexpr std::chrono::minutes kLingerInAll(10);
constexpr std::chrono::seconds kLingerInSilence(5);

}  // namespace

Connection::Connection(int socket, SSL_CTX* tls)
    : socket_(socket),
      secure_(tls != nullptr),
      tls_(secure_ ? SSL_new(tls) : nullptr) {
  if (tls_ == nullptr) return;
  SSL_set_fd(tls_, socket_);
  SSL_set_mode(tls_, SSL_MODE_ENABLE_PARTIAL_WRITE | SSL_MODE_RELEASE_BUFFERS);
  SSL_set_accept_state(tls_);
  // The end of the client's bytes must not keep us from a last word.
  SSL_set_options(tls_, SSL_OP_IGNORE_UNEXPECTED_EOF);
}

Connection::~Connection() { SSL_free(tls_); }

size_t Connection::Read(std::span<char> into, Clock::time_point deadline) {
  const auto attempt = [&]() -> ssize_t {
    return secure_ ? SSL_read(tls_, into.data(), static_cast<int>(into.size()))
                   : recv(socket_, into.data(), into.size(), 0);
  };
  return Transfer(attempt, POLLIN, deadline);
}

bool Connection::Write(std::string_view bytes, Clock::duration patience) {
  const auto attempt = [&]() -> ssize_t {
    const int size = static_cast<int>(std::min<size_t>(bytes.size(), 1 << 30));
    return secure_ ? SSL_write(tls_, bytes.data(), size)
                   : send(socket_, bytes.data(), size, MSG_NOSIGNAL);
  };
  while (!bytes.empty()) {
    const size_t sent = Transfer(attempt, POLLOUT, Clock::now() + patience);
    if (sent == 0) return false;
    bytes.remove_prefix(sent);
  }
  return true;
}

bool Connection::HungUp() const { return Await(POLLRDHUP, Clock::now()); }

void Connection::HangUp() const { shutdown(socket_, SHUT_RDWR); }

void Connection::Linger() {
  if (tls_ != nullptr) SSL_shutdown(tls_);
  shutdown(socket_, SHUT_WR);
  const auto end = Clock::now() + kLingerInAll;
  std::array<char, 16 << 10> unwanted;
  while (Clock::now() < end && Await(POLLIN, Clock::now() + kLingerInSilence) &&
         recv(socket_, unwanted.data(), unwanted.size(), 0) > 0) {
  }
}

template <typename Attempt>
size_t Connection::Transfer(Attempt attempt, int event,
                            Clock::time_point deadline) {
  if (secure_ && tls_ == nullptr) return 0;
  do {
    if (secure_) ERR_clear_error();
    const ssize_t moved = attempt();
    if (moved > 0) return moved;
    if (secure_) {
      const int error = SSL_get_error(tls_, static_cast<int>(moved));
      if (error != SSL_ERROR_WANT_READ && error != SSL_ERROR_WANT_WRITE) break;
      event = error == SSL_ERROR_WANT_READ ? POLLIN : POLLOUT;
    } else if (moved == 0 || errno != EAGAIN) {
      break;
    }
  } while (Clock::now() < deadline && Await(event, deadline));
  return 0;
}

bool Connection::Await(int event, Clock::time_point deadline) const {
  pollfd watched = {socket_, static_cast<int16_t>(event)};
  int ready = 0;
  do {
    const auto left =
        std::chrono::ceil<std::chrono::milliseconds>(deadline - Clock::now());
    ready = poll(&watched, 1, std::max(0, static_cast<int>(left.count())));
  } while (ready < 0 && errno == EINTR);
  return ready > 0;
}

}  // namespace lode
