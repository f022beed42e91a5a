#include "core/search/threshold.h"

#include <algorithm>

#include <absl/numeric/int128.h>
#include <absl/strings/ascii.h>

#include "base/status.h"
#include "base/words.h"

namespace lode {

absl::StatusOr<Threshold> Threshold::Parse(std::string_view text,
                                           std::string_view field) {
  constexpr uint64_t kMost = 1'000'000'000'000'000'000;
  const bool percent = text.ends_with('%');
  const std::string_view number =
      text.substr(0, text.size() - (percent ? 1 : 0));
  Threshold threshold(0);
  uint64_t scale = 0;
  bool valid = std::ranges::any_of(number, absl::ascii_isdigit);
  for (const char c : number) {
    if (c == '.' && scale == 0) {
      scale = 1;
      continue;
    }
    valid = valid && absl::ascii_isdigit(c) && threshold.numerator_ < kMost &&
            scale < kMost / (percent ? 100 : 1) * 10;
    threshold.numerator_ = threshold.numerator_ * 10 + (c - '0');
    scale *= 10;
  }
  if (!valid) {
    return InvalidArgument(
        "`{}` must be a count such as 20, or a share such as 5% or 0.05, and "
        "not {}",
        field, Quoted(text));
  }
  threshold.denominator_ = percent ? std::max<uint64_t>(scale, 1) * 100 : scale;
  if (threshold.is_share() && threshold.numerator_ > threshold.denominator_) {
    return InvalidArgument(
        "`{}` is {}, a share above 100%; a count has no decimal point", field,
        text);
  }
  return threshold;
}

uint64_t Threshold::Of(uint64_t total) const {
  const uint64_t count =
      is_share() ? absl::Uint128Low64(
                       (absl::uint128(total) * numerator_ + denominator_ - 1) /
                       denominator_)
                 : numerator_;
  return std::max<uint64_t>(count, 1);
}

}  // namespace lode
