#ifndef LODE_SERVER_ACCESS_PORT_H_
#define LODE_SERVER_ACCESS_PORT_H_

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

namespace lode {

// The sockets that listen at an address. They do not block.
class Port {
 public:
  // What the host 0.0.0.0 stands for.
  enum class Wildcard { kIpv4, kIpv4AndIpv6 };

  // `address` has passed CheckAddress(). A name stands for all its addresses.
  static absl::StatusOr<std::unique_ptr<Port>> Open(const std::string& address,
                                                    Wildcard wildcard);

  Port(const Port&) = delete;
  Port& operator=(const Port&) = delete;
  ~Port();

  // With the number that it got.
  const std::string& address() const { return address_; }
  const std::vector<int>& sockets() const { return sockets_; }

 private:
  Port() = default;

  absl::Status OpenPath(const std::string& path);
  absl::Status OpenHost(std::string host, uint16_t& number);

  std::string address_;
  std::string path_;  // Of the socket's file, if it has made one.
  std::vector<int> sockets_;
};

}  // namespace lode

#endif  // LODE_SERVER_ACCESS_PORT_H_
