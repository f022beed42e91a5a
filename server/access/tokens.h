#ifndef LODE_SERVER_ACCESS_TOKENS_H_
#define LODE_SERVER_ACCESS_TOKENS_H_

#include <array>
#include <filesystem>
#include <string_view>
#include <vector>

#include <absl/status/statusor.h>

namespace lode {

enum class Right { kRead, kWrite };

// The bearer tokens that a server takes. It keeps only their digests.
class Tokens {
 public:
  // With none, everybody may write.
  Tokens() = default;

  // A line is "TOKEN" or "TOKEN read-only". Blank lines, and those that start
  // with #, are skipped.
  static absl::StatusOr<Tokens> Read(const std::filesystem::path& file);

  bool empty() const { return entries_.empty(); }

  // What the sender of this Authorization header may do. Its time tells nothing
  // of the tokens.
  absl::StatusOr<Right> Identify(std::string_view authorization) const;

 private:
  using Digest = std::array<unsigned char, 32>;

  struct Entry {
    Digest digest;
    Right right;
  };

  static Digest DigestOf(std::string_view token);

  std::vector<Entry> entries_;
};

}  // namespace lode

#endif  // LODE_SERVER_ACCESS_TOKENS_H_
