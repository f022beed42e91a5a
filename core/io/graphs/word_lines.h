// Internal: not part of Lode's public interface.

// Lines of words between blanks, as Pajek, Matrix Market and METIS have them.

#ifndef LODE_CORE_IO_GRAPHS_WORD_LINES_H_
#define LODE_CORE_IO_GRAPHS_WORD_LINES_H_

#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>

#include <absl/functional/function_ref.h>
#include <absl/status/statusor.h>

#include "core/io/bytes/text.h"

namespace lode {

std::optional<size_t> WholeNumber(std::string_view word);

class WordLine {
 public:
  WordLine(const Text& text, size_t place, std::string_view line)
      : text_(text), place_(place), rest_(Trimmed(line)) {}

  // As an offset in the text.
  size_t place() const { return place_; }
  std::string_view rest() const { return rest_; }
  bool is_done() const { return rest_.empty(); }

  // Without its quotes, if it has any. Empty at the line's end.
  std::string_view Next();
  // A number from `least` to `most`. `what` is for the error.
  absl::StatusOr<size_t> NextWhole(std::string_view what, size_t least = 0,
                                   size_t most = size_t{1} << 53);
  // Any number, as it is written.
  absl::StatusOr<std::string_view> NextNumber(std::string_view what);

  template <typename... Args>
  absl::Status Error(fmt::format_string<Args...> format, Args&&... args) const {
    return text_.ErrorAt(text_.LineAt(place_), format,
                         std::forward<Args>(args)...);
  }

 private:
  absl::Status Unexpected(std::string_view what, std::string_view word) const;

  const Text& text_;
  size_t place_;
  std::string_view rest_;
};

// Visits each line, also an empty one, until `visit` fails. A line that starts
// with "%" is a comment.
absl::Status ForEachWordLine(const Text& text,
                             absl::FunctionRef<absl::Status(WordLine&)> visit);

}  // namespace lode

#endif  // LODE_CORE_IO_GRAPHS_WORD_LINES_H_
