#ifndef LODE_SERVER_RPC_LIBRARY_LOG_H_
#define LODE_SERVER_RPC_LIBRARY_LOG_H_

namespace lode {

// Sends the complaints of gRPC and Protocol Buffers to the server's log, in
// place of standard error. Call it once.
void LogForLibraries();

}  // namespace lode

#endif  // LODE_SERVER_RPC_LIBRARY_LOG_H_
