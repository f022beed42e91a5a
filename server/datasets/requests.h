// What the calls have in common in reading requests and filling replies.

#ifndef LODE_SERVER_DATASETS_REQUESTS_H_
#define LODE_SERVER_DATASETS_REQUESTS_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include <absl/status/status.h>
#include <google/protobuf/message.h>
#include <google/protobuf/timestamp.pb.h>

namespace lode {

// Refuses fields and enum values that this server does not know, at any depth.
// They come from a newer client, which would get wrong results without them.
absl::Status RefuseUnknown(const google::protobuf::Message& message);

// The number that `text` is, if it is written as std::to_string() would.
std::optional<uint64_t> ParseNumber(std::string_view text);

absl::Status BadPageToken();

google::protobuf::Timestamp Now();

// Counts what goes on one page of a reply.
class PageBudget {
 public:
  static constexpr size_t kBytes = size_t{768} << 10;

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
