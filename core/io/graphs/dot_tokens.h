// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_IO_GRAPHS_DOT_TOKENS_H_
#define LODE_CORE_IO_GRAPHS_DOT_TOKENS_H_

#include <cstddef>
#include <cstdint>
#include <deque>
#include <string>
#include <string_view>

#include <absl/status/statusor.h>

#include "core/io/bytes/text.h"

namespace lode {

struct DotToken {
  enum class Kind : uint8_t { kEnd, kMark, kKeyword, kId, kHtml };

  // For a mark such as "{" or "->", or a keyword in lower case.
  bool Is(std::string_view word) const {
    return (kind == Kind::kMark || kind == Kind::kKeyword) && text == word;
  }
  bool is_id() const { return kind == Kind::kId || kind == Kind::kHtml; }

  Kind kind = Kind::kEnd;
  std::string_view text;  // Without quotes. Valid as long as the DotTokens.
  size_t place = 0;
};

class DotTokens {
 public:
  // `text` must outlive this. The first Advance() reaches the first token.
  explicit DotTokens(const Text& text) : text_(text), all_(text.content) {}

  const DotToken& next() const { return next_; }
  absl::Status Advance();

  // Each advances past the token that it wants. Skip() says if it was there.
  absl::StatusOr<bool> Skip(std::string_view word);
  absl::Status Expect(std::string_view word);
  absl::StatusOr<DotToken> ExpectId(std::string_view what);
  // As ExpectId(), but of an HTML string it gives the text that is shown.
  absl::StatusOr<std::string_view> ExpectValue();

  absl::Status Unexpected(std::string_view what) const;
  absl::Status Refusal(std::string_view why) const;

 private:
  absl::Status SkipBlanks();
  absl::StatusOr<std::string_view> ReadQuoted();
  absl::Status ReadJoined();
  absl::Status ReadHtml();
  void ReadWord();

  const Text& text_;
  const std::string_view all_;
  size_t at_ = 0;
  size_t count_ = 0;
  DotToken next_;
  std::deque<std::string> rewritten_;
};

}  // namespace lode

#endif  // LODE_CORE_IO_GRAPHS_DOT_TOKENS_H_
