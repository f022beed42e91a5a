// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_IO_TABLE_PREVIEW_H_
#define LODE_CORE_IO_TABLE_PREVIEW_H_

#include <span>
#include <string_view>
#include <vector>

#include "core/io/bytes/text.h"
#include "core/io/table/row_reader.h"

namespace lode {

// The first rows of a text, by which to judge how to read it. It costs the same
// for a text of any size, and leaves the text as it is.
class Preview {
 public:
  Preview(const Text& text, char delimiter);
  // Split as a Table would be. `given` is the option, perhaps empty.
  Preview(const Text& text, std::string_view given);
  Preview(const Preview&) = delete;
  Preview& operator=(const Preview&) = delete;

  char delimiter() const { return delimiter_; }
  // Without comments, and without Excel's "sep=" line.
  std::span<const Row> rows() const { return rows_; }
  std::span<const Row> RowsAfter(uint64_t line) const;
  std::span<const Row> comments() const { return comments_; }
  // Whether the text has no further rows.
  bool is_whole() const { return is_whole_; }

 private:
  void Read(const Text& text);

  Text head_;
  char delimiter_;
  RowReader reader_;
  std::vector<Row> rows_;
  std::vector<Row> comments_;
  bool is_whole_ = false;
};

}  // namespace lode

#endif  // LODE_CORE_IO_TABLE_PREVIEW_H_
