#ifndef LODE_CORE_IO_BYTES_ZIP_H_
#define LODE_CORE_IO_BYTES_ZIP_H_

#include <string_view>
#include <vector>

#include <absl/functional/function_ref.h>
#include <absl/status/statusor.h>

#include "core/io/bytes/decode.h"

namespace lode {

inline bool IsZip(std::string_view bytes) {
  return bytes.starts_with("PK\x03\x04");
}

// The members whose paths are `wanted`, under those paths. Together they must
// keep to the limit of one file.
absl::StatusOr<std::vector<InputFile>> Unzip(
    const InputFile& archive, absl::FunctionRef<bool(std::string_view)> wanted);

}  // namespace lode

#endif  // LODE_CORE_IO_BYTES_ZIP_H_
