#ifndef LODE_SERVER_ACCESS_READ_FILE_H_
#define LODE_SERVER_ACCESS_READ_FILE_H_

#include <cerrno>
#include <filesystem>
#include <fstream>
#include <string>
#include <system_error>

#include "base/status.h"

namespace lode {

// All of a small file that a flag names.
inline absl::StatusOr<std::string> ReadSmallFile(
    const std::filesystem::path& path) {
  constexpr size_t kMaxBytes = size_t{1} << 20;
  std::string text(kMaxBytes, '\0');
  std::ifstream file(path, std::ios::binary);
  file.read(text.data(), kMaxBytes);
  if (!file.eof()) {
    return InvalidArgument(
        "cannot read {}: {}", path.string(),
        std::generic_category().message(file.good() ? EFBIG : errno));
  }
  text.resize(file.gcount());
  return text;
}

}  // namespace lode

#endif  // LODE_SERVER_ACCESS_READ_FILE_H_
