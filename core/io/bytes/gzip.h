#ifndef LODE_CORE_IO_BYTES_GZIP_H_
#define LODE_CORE_IO_BYTES_GZIP_H_

#include <cstddef>
#include <string>
#include <string_view>

#include <absl/status/statusor.h>

namespace lode {

inline bool IsGzip(std::string_view bytes) {
  return bytes.starts_with("\x1f\x8b");
}

// Unpacks every member, as bgzip and `cat` make files of several.
absl::StatusOr<std::string> Gunzip(std::string_view packed, size_t max_bytes);

}  // namespace lode

#endif  // LODE_CORE_IO_BYTES_GZIP_H_
