#ifndef LODE_SERVER_HTTP_SESSION_H_
#define LODE_SERVER_HTTP_SESSION_H_

#include "server/http/connection.h"
#include "server/http/exchange.h"

namespace lode {

// Answers a connection's requests until it ends. The time for the first runs
// from when it was `opened`.
void ServeHttp(Connection& connection, Connection::Clock::time_point opened,
               const HttpHandler& handler);

}  // namespace lode

#endif  // LODE_SERVER_HTTP_SESSION_H_
