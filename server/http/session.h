#ifndef LODE_SERVER_HTTP_SESSION_H_
#define LODE_SERVER_HTTP_SESSION_H_

#include "server/http/connection.h"
#include "server/http/exchange.h"

namespace lode {

// Answers a connection's requests until it ends.
void ServeHttp(Connection& connection, const HttpHandler& handler);

}  // namespace lode

#endif  // LODE_SERVER_HTTP_SESSION_H_
