#ifndef LODE_CLIENT_CPP_LOCAL_FILE_H_
#define LODE_CLIENT_CPP_LOCAL_FILE_H_

#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>

#include <absl/status/statusor.h>

namespace lode {

// A file, a pipe or standard input ("-"), read once from start to end.
class LocalFile {
 public:
  static absl::StatusOr<LocalFile> Open(const std::filesystem::path& path);

  // Without its folder, which is no business of the server's.
  std::string name() const;

  // Unknown for a pipe.
  std::optional<uint64_t> size() const { return size_; }

  // Replaces `piece` with the next bytes. They are fewer than `most` at the
  // end.
  absl::Status Read(size_t most, std::string& piece);

 private:
  struct Closer {
    void operator()(std::FILE* file) const;
  };

  LocalFile() = default;

  std::filesystem::path path_;
  std::unique_ptr<std::FILE, Closer> file_;
  std::optional<uint64_t> size_;
};

}  // namespace lode

#endif  // LODE_CLIENT_CPP_LOCAL_FILE_H_
