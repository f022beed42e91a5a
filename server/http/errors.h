#ifndef LODE_SERVER_HTTP_ERRORS_H_
#define LODE_SERVER_HTTP_ERRORS_H_

#include <string>

#include <absl/status/status.h>

#include "server/http/exchange.h"

namespace lode {

// {"error":{"code":5,"status":"NOT_FOUND","message":"..."}} and a line's end.
std::string ErrorLine(const absl::Status& status);

// ErrorLine(), with the HTTP status that fits, or else with `http_status`.
HttpResponse ErrorResponse(const absl::Status& status, int http_status = 0);

// Of a request's message that is over kMaxMessageBytes.
absl::Status MessageTooLarge();

}  // namespace lode

#endif  // LODE_SERVER_HTTP_ERRORS_H_
