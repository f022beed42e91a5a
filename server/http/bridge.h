#ifndef LODE_SERVER_HTTP_BRIDGE_H_
#define LODE_SERVER_HTTP_BRIDGE_H_

#include <memory>

#include "server/http/exchange.h"
#include "server/http/gateway.h"

namespace lode {

// Makes the call that a POST to /SERVICE/METHOD asks for. The services are
// those of lode.v1 and grpc.health.v1 whose descriptors the program has.
HttpResponse ForwardCall(const std::shared_ptr<grpc::Channel>& channel,
                         Allowances& allowances, const HttpRequest& request);

}  // namespace lode

#endif  // LODE_SERVER_HTTP_BRIDGE_H_
