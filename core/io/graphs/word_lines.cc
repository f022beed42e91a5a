#include "core/io/graphs/word_lines.h"

#include <algorithm>
#include <charconv>

#include "base/words.h"
#include "core/io/graphs/property_list.h"

namespace lode {

std::optional<size_t> WholeNumber(std::string_view word) {
  size_t number = 0;
  const char* const end = word.data() + word.size();
  const auto [stop, error] = std::from_chars(word.data(), end, number);
  if (error != std::errc() || stop != end) return std::nullopt;
  return number;
}

std::string_view WordLine::Next() {
  const auto ends_word = [&](size_t i) {
    return i == rest_.size() || rest_[i] == ' ' || rest_[i] == '\t';
  };
  // No writer escapes a quote in the same way, so only one before a blank
  // closes. Without one, the word is the rest of the line.
  const size_t start = rest_.starts_with('"') ? 1 : 0;
  size_t end = start;
  while (end < rest_.size() &&
         (start == 0 ? !ends_word(end)
                     : rest_[end] != '"' || !ends_word(end + 1))) {
    ++end;
  }
  const std::string_view word = rest_.substr(start, end - start);
  rest_ = Trimmed(rest_.substr(std::min(end + 1, rest_.size())));
  return word;
}

absl::Status WordLine::Unexpected(std::string_view what,
                                  std::string_view word) const {
  if (word.empty()) return Error("the line ends before {}", what);
  return Error("{} must come here, and not {}", what, Quoted(word));
}

absl::StatusOr<size_t> WordLine::NextWhole(std::string_view what, size_t least,
                                           size_t most) {
  const std::string_view word = Next();
  const std::optional<size_t> number = WholeNumber(word);
  if (!number) return Unexpected(what, word);
  if (*number >= least && *number <= most) return *number;
  return Error("{} must be from {} to {}, and is {}", what, least, most,
               *number);
}

absl::StatusOr<std::string_view> WordLine::NextNumber(std::string_view what) {
  const std::string_view word = Next();
  if (AnyNumber(word)) return word;
  return Unexpected(what, word);
}

absl::Status ForEachWordLine(const Text& text,
                             absl::FunctionRef<absl::Status(WordLine&)> visit) {
  const std::string_view all = text.content;
  for (size_t start = 0, count = 1; start < all.size(); ++count) {
    const size_t end = std::min(all.find('\n', start), all.size());
    if (count % 1024 == 0) LODE_RETURN_IF_ERROR(text.Reached(start));
    WordLine line(text, start, all.substr(start, end - start));
    if (!line.rest().starts_with('%')) LODE_RETURN_IF_ERROR(visit(line));
    start = end + 1;
  }
  return absl::OkStatus();
}

}  // namespace lode
