// The third layer of a reader: rows to a table, with or without a header.

#ifndef LODE_CORE_IO_TABLE_TABLE_H_
#define LODE_CORE_IO_TABLE_TABLE_H_

#include <array>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <absl/functional/function_ref.h>
#include <absl/status/statusor.h>

#include "core/graph/builder.h"
#include "core/io/bytes/text.h"
#include "core/io/options.h"
#include "core/io/table/pair_runs.h"
#include "core/io/table/row_reader.h"

namespace re2 {
class RE2;
}  // namespace re2

namespace lode {

// A column that a reader wants.
struct ColumnRole {
  std::string_view field;   // The option that picks it.
  std::string_view chosen;  // That option's value: a name, a number, or none.
};

// Column names compare in this form: lower case, letters and digits alone.
std::string ColumnKey(std::string_view name);

// The first of `keys` that is wholly `pattern`.
std::optional<size_t> FindKey(std::span<const std::string> keys,
                              const re2::RE2& pattern);

// Whether an edge's column, or key, is called as these usually are.
bool IsEdgeLabelKey(const std::string& key);
bool IsWeightKey(const std::string& key);

// Gives `vertex` the cell's item or, with a separator, its items.
absl::Status AddItems(const Text& text, const Row& row, size_t column,
                      std::string_view separator, VertexId vertex,
                      GraphBuilder& graph);

// The cell as a name, a label or an item, unless it passes the limit.
absl::StatusOr<std::string_view> NameIn(const Text& text, const Row& row,
                                        size_t column);

class Table {
 public:
  using Keys = std::span<const std::string>;

  struct Request {
    const TableOptions& options;
    std::string_view prefix;  // Before the names of `options`, in messages.
    std::span<const ColumnRole> roles;
    // Whether a row of two cells or more is a header that the reader knows.
    std::function<bool(const Row&, Keys)> recognizes;
    // If there is none, whether the first row is a header all the same.
    std::function<bool(const Row&)> may_head;
    bool is_ragged = false;  // Rows may be of any width.
  };

  // Finds the delimiter and the header. `text` must outlive the table.
  static absl::StatusOr<Table> Open(Text& text, const Request& request);

  char delimiter() const { return delimiter_; }
  // The first two cells of the first rows of data.
  const std::vector<std::array<std::string, 2>>& starts() const {
    return starts_;
  }

  // Both are empty if there is no header.
  const std::vector<std::string>& header() const { return header_; }
  const std::vector<std::string>& keys() const { return keys_; }

  uint64_t header_line() const { return first_line_ - 1; }

  // Whether only its looks made the header one, so that it could still be data.
  bool header_is_guess() const { return header_is_guess_; }

  // Of the header, or else of most rows.
  size_t width() const { return width_; }

  // 1 after an unnamed index column, as pandas and R write; else 0.
  size_t first_column() const;

  // The column that the user chose, if any.
  absl::StatusOr<std::optional<size_t>> Find(const ColumnRole& role) const;

  // Calls `visit` for each row of data, until it fails. No rows is an error.
  absl::Status ForEachRow(absl::FunctionRef<absl::Status(const Row&)> visit);
  // The same, but most rows of a large table go to `take` instead.
  absl::Status ForEachRunOrRow(
      const ColumnPair& columns, TakeRun take,
      absl::FunctionRef<absl::Status(const Row&)> visit);

 private:
  class Pass;

  Table(Text& text, char delimiter, std::string_view prefix)
      : text_(&text), delimiter_(delimiter), prefix_(prefix) {}

  void FindHeader(std::span<const Row> sample, const Request& request);
  void SetHeader(const Row& row, std::span<const Row> data);
  bool RepeatsHeader(const Row& row) const;

  Text* text_;
  char delimiter_;
  std::string_view prefix_;
  std::vector<std::string> header_;
  std::vector<std::string> keys_;
  std::vector<std::array<std::string, 2>> starts_;
  bool is_ragged_ = false;
  bool header_is_guess_ = false;
  size_t width_ = 0;
  uint64_t first_line_ = 0;  // No data comes before it.
};

}  // namespace lode

#endif  // LODE_CORE_IO_TABLE_TABLE_H_
