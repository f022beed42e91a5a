// The API's limits, for its clients and its server alike.

#ifndef LODE_PROTO_LIMITS_H_
#define LODE_PROTO_LIMITS_H_

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "base/status.h"

namespace lode {

// Of a request, serialized or as JSON.
inline constexpr size_t kMaxMessageBytes = size_t{8} << 20;

// Of the files that have one role in an import.
inline constexpr uint64_t kMaxUploadBytes = uint64_t{2} << 30;

inline absl::Status UploadTooLarge(std::string_view name) {
  return InvalidArgument("{}: the upload passes the limit of {} GiB", name,
                         kMaxUploadBytes >> 30);
}

}  // namespace lode

#endif  // LODE_PROTO_LIMITS_H_
