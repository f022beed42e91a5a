#include "server/datasets/requests.h"

#include <algorithm>
#include <charconv>
#include <chrono>
#include <string>
#include <vector>

#include <absl/strings/escaping.h>
#include <google/protobuf/descriptor.h>
#include <google/protobuf/util/time_util.h>
#include <xxhash.h>

#include "base/status.h"
#include "base/words.h"
#include "server/store/database.h"

namespace lode {
namespace {

using google::protobuf::FieldDescriptor;

constexpr uint32_t kDefaultPageSize = 100;

}  // namespace

absl::Status RefuseUnknown(const google::protobuf::Message& message) {
  const google::protobuf::Reflection& reflection = *message.GetReflection();
  const auto& unknown = reflection.GetUnknownFields(message);
  if (!unknown.empty()) {
    return InvalidArgument(
        "this server does not know field {} of {}; it needs a newer Lode",
        unknown.field(0).number(), message.GetTypeName());
  }
  std::vector<const FieldDescriptor*> fields;
  reflection.ListFields(message, &fields);
  for (const FieldDescriptor* field : fields) {
    if (field->is_repeated()) continue;
    if (field->message_type() != nullptr) {
      LODE_RETURN_IF_ERROR(
          RefuseUnknown(reflection.GetMessage(message, field)));
    } else if (field->enum_type() != nullptr) {
      const int value = reflection.GetEnumValue(message, field);
      if (field->enum_type()->FindValueByNumber(value) == nullptr) {
        return InvalidArgument("`{}` is {}, which this server does not know",
                               field->name(), value);
      }
    }
  }
  return absl::OkStatus();
}

std::optional<uint64_t> ParseNumber(std::string_view text) {
  uint64_t number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number);
  if (std::to_string(number) != text) return std::nullopt;
  return number;
}

std::string LackOfMemory(const MemoryAccount& account, const MemoryPool& pool) {
  return fmt::format(
      "needs more memory than the server's budget of {} has room for; {}give "
      "the server more --memory",
      Bytes(static_cast<double>(pool.size())),
      account.crowded() ? "wait for its other work, or " : "");
}

google::protobuf::Timestamp Now() {
  const auto now = std::chrono::system_clock::now().time_since_epoch();
  return google::protobuf::util::TimeUtil::MillisecondsToTimestamp(
      std::chrono::duration_cast<std::chrono::milliseconds>(now).count());
}

PageTokens::PageTokens(std::string_view listing)
    : seed_(XXH3_64bits(listing.data(), listing.size())) {}

std::string PageTokens::Make(std::string_view position) const {
  const uint64_t check =
      XXH3_64bits_withSeed(position.data(), position.size(), seed_);
  return absl::WebSafeBase64Escape(KeyNumber(check).append(position));
}

std::string PageTokens::Make(std::array<uint64_t, 2> position) const {
  return Make(KeyNumber(position[0]) + KeyNumber(position[1]));
}

absl::StatusOr<std::string> PageTokens::Read(const std::string& token) const {
  std::string position;
  absl::WebSafeBase64Unescape(token, &position);
  position.erase(0, sizeof(uint64_t));
  if (token.empty() || Make(position) == token) return position;
  return InvalidArgument(
      "`page_token` is stale, or not one that this call gave for these "
      "parameters");
}

absl::StatusOr<std::array<uint64_t, 2>> PageTokens::ReadNumbers(
    const std::string& token) const {
  LODE_ASSIGN_OR_RETURN(std::string position, Read(token));
  position.resize(2 * sizeof(uint64_t));
  return std::array{ParseKeyNumber(position.substr(0, sizeof(uint64_t))),
                    ParseKeyNumber(position.substr(sizeof(uint64_t)))};
}

PageBudget::PageBudget(uint32_t page_size)
    : entries_left_(page_size == 0 ? kDefaultPageSize
                                   : std::min(page_size, kMaxEntries)) {}

bool PageBudget::Take(const google::protobuf::Message& entry) {
  if (entries_left_ == 0 || bytes_ >= kBytes) return false;
  --entries_left_;
  bytes_ += entry.ByteSizeLong();
  return true;
}

}  // namespace lode
