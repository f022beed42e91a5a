#include "server/http/errors.h"

#include "base/status.h"
#include "base/utf8.h"
#include "proto/json.h"
#include "proto/limits.h"

namespace lode {
namespace {

// As in Google's API guide.
int HttpStatusOf(const absl::Status& status) {
  using Code = absl::StatusCode;
  switch (status.code()) {
    case Code::kInvalidArgument:
    case Code::kFailedPrecondition:
    case Code::kOutOfRange:
      return 400;
    case Code::kUnauthenticated:
      return 401;
    case Code::kPermissionDenied:
      return 403;
    case Code::kNotFound:
      return 404;
    case Code::kAlreadyExists:
    case Code::kAborted:
      return 409;
    case Code::kResourceExhausted:
      return status == MessageTooLarge() ? 413 : 429;
    case Code::kCancelled:
      return 499;
    case Code::kUnimplemented:
      return 501;
    case Code::kUnavailable:
      return 503;
    case Code::kDeadlineExceeded:
      return 504;
    default:
      return 500;
  }
}

}  // namespace

std::string ErrorLine(const absl::Status& status) {
  std::string line =
      fmt::format(R"({{"error":{{"code":{},"status":"{}","message":)",
                  status.raw_code(), absl::StatusCodeToString(status.code()));
  AppendJsonString(AsUtf8(Message(status)), line);
  return line + "}}\n";
}

HttpResponse ErrorResponse(const absl::Status& status, int http_status) {
  HttpResponse response = {
      .status = http_status != 0 ? http_status : HttpStatusOf(status),
      .content_type = "application/json",
      .body = ErrorLine(status)};
  if (response.status == 401) response.headers["WWW-Authenticate"] = "Bearer";
  return response;
}

absl::Status MessageTooLarge() {
  return Error(absl::StatusCode::kResourceExhausted,
               "a message may have {} MiB, as it is sent and once serialized; "
               "send large files to "
               "ImportDataset, as a form",
               kMaxMessageBytes >> 20);
}

}  // namespace lode
