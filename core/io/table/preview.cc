#include "core/io/table/preview.h"

#include <algorithm>
#include <string>
#include <utility>

#include "core/io/table/delimiter.h"

namespace lode {
namespace {

constexpr size_t kPreviewBytes = size_t{1} << 20;

Text HeadOf(const Text& text) {
  std::string_view head = text.content;
  if (head.size() > kPreviewBytes) {
    const size_t line_end = head.rfind('\n', kPreviewBytes);
    head = head.substr(0, std::min(line_end, kPreviewBytes));
  }
  return {.content = std::string(head),
          .delimiter = text.delimiter,
          .not_delimiter = text.not_delimiter};
}

}  // namespace

Preview::Preview(const Text& text, char delimiter)
    : head_(HeadOf(text)), delimiter_(delimiter), reader_(head_, delimiter_) {
  Read(text);
}

Preview::Preview(const Text& text, std::string_view given)
    : head_(HeadOf(text)),
      delimiter_(ChooseDelimiter(head_, given, "").value_or(',')),
      reader_(head_, delimiter_) {
  Read(text);
}

std::span<const Row> Preview::RowsAfter(uint64_t line) const {
  return {std::ranges::upper_bound(rows_, line, {}, &Row::line), rows_.end()};
}

void Preview::Read(const Text& text) {
  constexpr size_t kRows = 200;
  for (Row& row : reader_.Sample(kRows)) {
    if (row.line == 1 && Lower(row[0]).starts_with("sep=")) continue;
    const bool is_comment =
        row.commented || (rows_.empty() && IsPercentComment(row));
    (is_comment ? comments_ : rows_).push_back(std::move(row));
  }
  is_whole_ = reader_.is_at_end() && text.content.size() <= kPreviewBytes;
}

}  // namespace lode
