#ifndef LODE_TESTS_SUPPORT_STATUS_H_
#define LODE_TESTS_SUPPORT_STATUS_H_

#include <cstdlib>
#include <iostream>
#include <string>
#include <utility>

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "base/status.h"

#define EXPECT_OK(expression) \
  EXPECT_EQ(lode::StatusOf(expression), absl::OkStatus())
#define ASSERT_OK(expression) \
  ASSERT_EQ(lode::StatusOf(expression), absl::OkStatus())

namespace lode {

inline absl::Status StatusOf(const absl::Status& status) { return status; }

template <typename T>
absl::Status StatusOf(const absl::StatusOr<T>& result) {
  return result.status();
}

// The value, without which the test cannot go on.
template <typename T>
T Must(absl::StatusOr<T> result) {
  if (result.ok()) return *std::move(result);
  std::cerr << "unexpected error: " << result.status() << '\n';
  std::abort();
}

// Matches a Status or StatusOr that has `code`, and `words` in its message.
MATCHER_P2(Fails, code, words, "") {
  const absl::Status status = StatusOf(arg);
  *result_listener << status;
  return status.code() == code &&
         Message(status).find(words) != std::string::npos;
}

inline auto IsInvalid(const std::string& words) {
  return Fails(absl::StatusCode::kInvalidArgument, words);
}

}  // namespace lode

#endif  // LODE_TESTS_SUPPORT_STATUS_H_
