// What the calls have in common in reading requests and filling replies.

#ifndef LODE_SERVER_DATASETS_REQUESTS_H_
#define LODE_SERVER_DATASETS_REQUESTS_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include <absl/status/statusor.h>
#include <google/protobuf/message.h>
#include <google/protobuf/timestamp.pb.h>

#include "base/memory_pool.h"

namespace lode {

// Refuses fields and enum values that this server does not know, at any depth.
// They come from a newer client, which would get wrong results without them.
absl::Status RefuseUnknown(const google::protobuf::Message& message);

// The number that `text` is, if it is written as std::to_string() would.
std::optional<uint64_t> ParseNumber(std::string_view text);

google::protobuf::Timestamp Now();

// Why a call's overdrawn `account` was stopped, and what would help. It goes
// after the name of what was asked for.
std::string LackOfMemory(const MemoryAccount& account, const MemoryPool& pool);

// Makes and checks the tokens of one listing. A token of another listing, or of
// the same one with other parameters, does not pass.
class PageTokens {
 public:
  // `listing` has all that must not change from page to page.
  explicit PageTokens(std::string_view listing);

  std::string Make(std::string_view position) const;
  std::string Make(std::array<uint64_t, 2> position) const;

  // No token gives an empty position, or zeros.
  absl::StatusOr<std::string> Read(const std::string& token) const;
  absl::StatusOr<std::array<uint64_t, 2>> ReadNumbers(
      const std::string& token) const;

 private:
  uint64_t seed_;
};

// Counts what goes on one page of a reply.
class PageBudget {
 public:
  static constexpr size_t kBytes = size_t{768} << 10;
  static constexpr uint32_t kMaxEntries = 1000;

  // 0 asks for the default.
  explicit PageBudget(uint32_t page_size);

  // False if the page is full. The first entry always fits.
  bool Take(const google::protobuf::Message& entry);

 private:
  uint32_t entries_left_;
  size_t bytes_ = 0;
};

}  // namespace lode

#endif  // LODE_SERVER_DATASETS_REQUESTS_H_
