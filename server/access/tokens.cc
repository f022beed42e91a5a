#include "server/access/tokens.h"

#include <algorithm>
#include <string>

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>
#include <absl/strings/str_split.h>
#include <absl/strings/strip.h>
#include <openssl/crypto.h>
#include <openssl/sha.h>

#include "server/access/read_file.h"

namespace lode {

// No message here may quote a line, as it would be logged.
absl::StatusOr<Tokens> Tokens::Read(const std::filesystem::path& file) {
  LODE_ASSIGN_OR_RETURN(const std::string text, ReadSmallFile(file));
  Tokens tokens;
  int number = 0;
  for (const absl::string_view line :
       absl::StrSplit(absl::StripPrefix(text, "\xEF\xBB\xBF"), '\n')) {
    ++number;
    const std::vector<std::string> words =
        absl::StrSplit(line, absl::ByAnyChar(" \t\r"), absl::SkipEmpty());
    if (words.empty() || words[0].starts_with('#')) continue;
    if (words.size() > 2 || (words.size() == 2 && words[1] != "read-only") ||
        words[0] == "read-only" ||
        !std::ranges::all_of(words[0], absl::ascii_isgraph)) {
      return InvalidArgument(
          "{}:{}: a line must be a token in ASCII, alone or followed by "
          "\"read-only\"",
          file.string(), number);
    }
    const Digest digest = DigestOf(words[0]);
    if (std::ranges::find(tokens.entries_, digest, &Entry::digest) !=
        tokens.entries_.end()) {
      return InvalidArgument("{}:{}: an earlier line has the same token",
                             file.string(), number);
    }
    tokens.entries_.push_back(
        {digest, words.size() == 1 ? Right::kWrite : Right::kRead});
  }
  if (tokens.empty()) return InvalidArgument("{} has no tokens", file.string());
  return tokens;
}

absl::StatusOr<Right> Tokens::Identify(std::string_view authorization) const {
  if (empty()) return Right::kWrite;
  constexpr std::string_view kScheme = "bearer ";
  if (absl::AsciiStrToLower(
          std::string(authorization.substr(0, kScheme.size()))) != kScheme) {
    return absl::UnauthenticatedError(
        "this server needs a token, as the header \"authorization: Bearer "
        "TOKEN\"");
  }
  const Digest digest = DigestOf(authorization.substr(kScheme.size()));
  const Entry* found = nullptr;
  for (const Entry& entry : entries_) {
    if (CRYPTO_memcmp(entry.digest.data(), digest.data(), digest.size()) == 0)
      found = &entry;
  }
  if (found == nullptr)
    return absl::UnauthenticatedError("this server does not know that token");
  return found->right;
}

Tokens::Digest Tokens::DigestOf(std::string_view token) {
  Digest digest;
  SHA256(reinterpret_cast<const unsigned char*>(token.data()), token.size(),
         digest.data());
  return digest;
}

}  // namespace lode
