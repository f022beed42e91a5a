// Addresses to listen on: HOST:PORT, or unix:PATH.

#ifndef LODE_SERVER_ACCESS_ADDRESS_H_
#define LODE_SERVER_ACCESS_ADDRESS_H_

#include <string>

#include <absl/status/status.h>

namespace lode {

bool IsSocketPath(const std::string& address);

// Refuses what gRPC would take wrongly: a missing port for 443, a missing host
// for all of them, and the socket of a running server for its own.
absl::Status CheckAddress(const std::string& address);

// Whether only this machine can reach it.
bool IsLocal(const std::string& address);

}  // namespace lode

#endif  // LODE_SERVER_ACCESS_ADDRESS_H_
