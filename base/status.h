#ifndef LODE_BASE_STATUS_H_
#define LODE_BASE_STATUS_H_

// Shorthands for absl::Status. In a message, `backticks` mark the name of a
// request's field, which the command shows as its flag; "quotes" mark data.

#include <string_view>
#include <utility>

#include <absl/status/status.h>
#include <absl/status/statusor.h>
#include <fmt/core.h>

#define LODE_RETURN_IF_ERROR(expression)       \
  do {                                         \
    absl::Status lode_status = (expression);   \
    if (!lode_status.ok()) return lode_status; \
  } while (false)

#define LODE_ASSIGN_OR_RETURN(target, expression) \
  LODE_ASSIGN_THROUGH(LODE_JOIN(lode_result_, __LINE__), target, expression)

// NOLINTBEGIN(bugprone-macro-parentheses): `target` may be a declaration.
#define LODE_ASSIGN_THROUGH(result, target, expression) \
  auto result = (expression);                           \
  if (!result.ok()) return result.status();             \
  target = *std::move(result)
// NOLINTEND(bugprone-macro-parentheses)

#define LODE_JOIN(a, b) LODE_JOIN_EXPANDED(a, b)
#define LODE_JOIN_EXPANDED(a, b) a##b

namespace lode {

inline std::string_view Message(const absl::Status& status) {
  return {status.message().data(), status.message().size()};
}

template <typename... Args>
absl::Status Error(absl::StatusCode code, fmt::format_string<Args...> format,
                   Args&&... args) {
  return {code, fmt::format(format, std::forward<Args>(args)...)};
}

template <typename... Args>
absl::Status InvalidArgument(fmt::format_string<Args...> format,
                             Args&&... args) {
  return Error(absl::StatusCode::kInvalidArgument, format,
               std::forward<Args>(args)...);
}

template <typename... Args>
absl::Status FailedPrecondition(fmt::format_string<Args...> format,
                                Args&&... args) {
  return Error(absl::StatusCode::kFailedPrecondition, format,
               std::forward<Args>(args)...);
}

template <typename... Args>
absl::Status NotFound(fmt::format_string<Args...> format, Args&&... args) {
  return Error(absl::StatusCode::kNotFound, format,
               std::forward<Args>(args)...);
}

}  // namespace lode

#endif  // LODE_BASE_STATUS_H_
