#include "client/cpp/local_file.h"

#include <sys/stat.h>

#include <cerrno>
#include <system_error>

#include "base/status.h"
#include "base/utf8.h"

namespace lode {
namespace {

absl::Status CannotRead(const std::filesystem::path& path, int error) {
  return InvalidArgument("cannot read {}: {}", AsUtf8(path.string()),
                         std::generic_category().message(error));
}

}  // namespace

void LocalFile::Closer::operator()(std::FILE* file) const {
  if (file != stdin) std::fclose(file);
}

absl::StatusOr<LocalFile> LocalFile::Open(const std::filesystem::path& path) {
  LocalFile file;
  file.path_ = path;
  file.file_.reset(path == "-" ? stdin : std::fopen(path.c_str(), "rbe"));
  struct stat facts = {};
  if (file.file_ == nullptr || fstat(fileno(file.file_.get()), &facts) != 0) {
    return CannotRead(path, errno);
  }
  if (S_ISDIR(facts.st_mode)) return CannotRead(path, EISDIR);
  if (S_ISREG(facts.st_mode)) file.size_ = facts.st_size;
  return file;
}

std::string LocalFile::name() const {
  constexpr size_t kMaxBytes = 255;
  if (path_ == "-") return "standard input";
  std::string name = AsUtf8(path_.filename().string());
  // Replacing bad bytes lengthens it. The extension is what matters.
  while (name.size() > kMaxBytes || !IsUtf8(name)) name.erase(0, 1);
  return name;
}

absl::Status LocalFile::Read(size_t most, std::string& piece) {
  piece.resize(most);
  piece.resize(std::fread(piece.data(), 1, most, file_.get()));
  if (std::ferror(file_.get()) != 0) return CannotRead(path_, errno);
  return absl::OkStatus();
}

}  // namespace lode
