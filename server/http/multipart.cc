#include "server/http/multipart.h"

#include <algorithm>

#include <absl/strings/match.h>
#include <absl/strings/str_replace.h>
#include <re2/re2.h>

#include "base/status.h"

namespace lode {
namespace {

constexpr size_t kMaxPartHeadBytes = 8 << 10;

}  // namespace

std::string HeaderParameter(std::string_view header, std::string_view name) {
  static const RE2 kParameter(
      R"re(;\s*([^\s;=]+)=(?:"((?:\\"|[^"])*)"|([^\s;]*)))re", RE2::Latin1);
  re2::StringPiece rest(header.data(), header.size());
  std::string key;
  std::string quoted;
  std::string bare;
  while (RE2::FindAndConsume(&rest, kParameter, &key, &quoted, &bare)) {
    // Browsers write a quote in one way, and older clients in the other.
    if (absl::EqualsIgnoreCase(key, std::string(name)))
      return absl::StrReplaceAll(quoted + bare,
                                 {{"%22", "\""}, {"\\\"", "\""}});
  }
  return "";
}

MultipartDecoder::MultipartDecoder(const std::string& boundary)
    : delimiter_("\r\n--" + boundary) {}

absl::Status MultipartDecoder::Add(std::string_view bytes) {
  buffer_ += bytes;
  for (bool moved = true; moved && place_ != Place::kEpilogue;) {
    LODE_ASSIGN_OR_RETURN(moved,
                          place_ == Place::kHead ? TakeHead() : TakeContent());
  }
  if (place_ == Place::kEpilogue) buffer_.clear();
  return absl::OkStatus();
}

absl::Status MultipartDecoder::End() {
  if (place_ == Place::kEpilogue) return absl::OkStatus();
  return InvalidArgument("the form ends before its last boundary");
}

absl::StatusOr<bool> MultipartDecoder::TakeContent() {
  const size_t found = buffer_.find(delimiter_);
  // The last bytes may be the start of a delimiter.
  const size_t size =
      found != std::string::npos
          ? found
          : buffer_.size() - std::min(buffer_.size(), delimiter_.size());
  if (place_ == Place::kPart)
    LODE_RETURN_IF_ERROR(AddToPart({buffer_.data(), size}));
  buffer_.erase(0, size);
  if (found == std::string::npos) return false;
  if (place_ == Place::kPart) LODE_RETURN_IF_ERROR(EndPart());
  buffer_.erase(0, delimiter_.size());
  place_ = Place::kHead;
  return true;
}

absl::StatusOr<bool> MultipartDecoder::TakeHead() {
  if (buffer_.starts_with("--")) {
    place_ = Place::kEpilogue;
    return true;
  }
  const size_t end = buffer_.find("\r\n\r\n");
  if (std::min(end, buffer_.size()) > kMaxPartHeadBytes)
    return InvalidArgument("a part of the form has too long a head");
  if (end == std::string::npos) return false;
  static const RE2 kDisposition(R"((?i)\r\ncontent-disposition:([^\r]*))",
                                RE2::Latin1);
  std::string disposition;
  RE2::PartialMatch(buffer_.substr(0, end), kDisposition, &disposition);
  buffer_.erase(0, end + 4);
  place_ = Place::kPart;
  LODE_RETURN_IF_ERROR(BeginPart(HeaderParameter(disposition, "name"),
                                 HeaderParameter(disposition, "filename")));
  return true;
}

}  // namespace lode
