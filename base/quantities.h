// Sizes and lengths of time, as people type them. A failure says what the text
// must be.

#ifndef LODE_BASE_QUANTITIES_H_
#define LODE_BASE_QUANTITIES_H_

#include <cstdint>
#include <string_view>

#include <absl/status/statusor.h>

namespace lode {

// "4096", "500MB", "1.5 GiB".
absl::StatusOr<uint64_t> ParseBytes(std::string_view text);

// "90", "90s", "15m", "12h", "7d", "2w".
absl::StatusOr<double> ParseSeconds(std::string_view text);

}  // namespace lode

#endif  // LODE_BASE_QUANTITIES_H_
