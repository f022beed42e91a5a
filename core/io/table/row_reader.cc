#include "core/io/table/row_reader.h"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include <absl/strings/ascii.h>
#include <absl/strings/str_replace.h>

#include "base/afford.h"
#include "base/words.h"
#include "core/io/bytes/limits.h"

namespace lode {
namespace {

// The bytes that may end a cell, quote it, pad it, or need composing.
constexpr std::array<bool, 256> kNeedsCare = [] {
  std::array<bool, 256> needs = {};
  for (const unsigned char byte : std::string_view("\n\t \"{(\xC2"))
    needs[byte] = true;
  std::fill(needs.begin() + 0xCC, needs.end(), true);
  return needs;
}();

}  // namespace

bool IsPercentComment(const Row& row) {
  const std::string_view cell = row[0];
  if (!cell.starts_with('%') || row.quoted) return false;
  const auto is_hex = [](char c) {
    return absl::ascii_isdigit(c) || (c >= 'A' && c <= 'F');
  };
  return cell.size() < 3 || !is_hex(cell[1]) || !is_hex(cell[2]) ||
         std::ranges::all_of(cell.substr(1), absl::ascii_isdigit);
}

bool IsDict(std::string_view cell) {
  return cell == "{}" || ((cell.starts_with("{'") || cell.starts_with("{\"")) &&
                          cell.ends_with('}'));
}

absl::Status RowReader::ForEach(
    absl::FunctionRef<absl::Status(const Row&)> visit) {
  return ForEachBefore(text_.content.size(), visit);
}

absl::Status RowReader::ForEachBefore(
    size_t end, absl::FunctionRef<absl::Status(const Row&)> visit) {
  Row row;
  for (uint64_t count = 1; offset() < end; ++count) {
    if (!rewritten_.empty()) rewritten_.clear();
    LODE_ASSIGN_OR_RETURN(const bool more, Read(row));
    if (!more) return absl::OkStatus();
    LODE_RETURN_IF_ERROR(visit(row));
    if (count % 4096 == 0) LODE_RETURN_IF_ERROR(text_.Reached(offset()));
  }
  return absl::OkStatus();
}

std::vector<Row> RowReader::Sample(size_t count) {
  constexpr size_t kMaxComments = 1000;
  constexpr size_t kMaxCells = size_t{1} << 20;
  std::vector<Row> rows;
  size_t comments = 0;
  size_t cells = 0;
  for (Row row; rows.size() - comments < count && cells < kMaxCells;) {
    if (!Read(row).value_or(false)) break;
    if (row.commented && comments == kMaxComments) continue;
    comments += row.commented ? 1 : 0;
    cells += row.cells.size();
    Afford(row.cells.size() * sizeof(std::string_view));
    rows.push_back(row);
  }
  return rows;
}

absl::StatusOr<bool> RowReader::Read(Row& row) {
  while (!rest_.empty()) {
    row.line = line_;
    row.cells.clear();
    row.width = 0;
    row.commented = rest_.front() == '#';
    if (row.commented) {
      // A comment ends with its line, whatever quotes it has.
      const size_t end = std::min(rest_.find('\n'), rest_.size());
      const std::string_view after = rest_.substr(end);
      rest_ = rest_.substr(1, end - 1);
      if (!ReadCells(row).ok()) row.width = 0;
      rest_ = after;
    } else if (!ReadBareCells(row)) {
      row.cells.clear();
      LODE_RETURN_IF_ERROR(ReadCells(row));
      if (line_ != row.line) long_rows_.Add(row.line);
    }
    if (!rest_.empty()) rest_.remove_prefix(1);
    ++line_;
    if (row.width > 0) return true;
  }
  return false;
}

// Most lines are bare words between single delimiters. For such a line this is
// ReadCells(), and for any other it fails.
bool RowReader::ReadBareCells(Row& row) {
  const char delimiter = delimiter_;
  const char* const end = rest_.data() + rest_.size();
  for (const char* at = rest_.data(); row.cells.size() < kMaxCellsInRow; ++at) {
    const char* const start = at;
    while (at != end && *at != delimiter &&
           !kNeedsCare[static_cast<unsigned char>(*at)]) {
      ++at;
    }
    if (at == start) return false;
    MakeRoom(row.cells, 1);
    row.cells.emplace_back(start, at);
    if (at == end || *at == '\n') {
      row.width = row.cells.size();
      row.quoted = false;
      rest_ = {at, end};
      return true;
    }
    if (*at != delimiter && (*at != '\t' || delimiter != kBlanks)) return false;
  }
  return false;
}

// Stops before the line's end.
absl::Status RowReader::ReadCells(Row& row) {
  while (true) {
    SkipPadding();
    size_t closing = rest_.starts_with('"') ? FindClosingQuote() : 0;
    met_open_quote_ |= closing == std::string_view::npos;
    if (closing > 0 && IsStrayQuote(row, closing)) closing = 0;
    if (closing == std::string_view::npos) {
      return text_.ErrorAt(line_, "a quote opens here and is never closed");
    }
    // As in `"big" gene`, quotes that do not span the cell are part of it.
    const bool quoted = closing > 0 && EndsCell(closing + 1);
    std::string_view cell = quoted ? ReadQuotedCell(closing) : ReadPlainCell();
    if (std::optional<std::string> composed = Composed(cell)) {
      cell = rewritten_.emplace_back(*std::move(composed));
    }
    if (row.cells.empty()) row.quoted = quoted;
    Append(row.cells, cell);
    if (!cell.empty()) row.width = row.cells.size();

    SkipPadding();
    if (rest_.empty() || rest_.front() == '\n') return absl::OkStatus();
    if (delimiter_ != kBlanks) rest_.remove_prefix(1);
    if (row.cells.size() == kMaxCellsInRow) {
      return text_.ErrorAt(line_, "the row passes the limit of {}",
                           Counted(kMaxCellsInRow, "cell"));
    }
  }
}

std::string_view RowReader::ReadPlainCell() {
  const char other = delimiter_ == kBlanks ? '\t' : delimiter_;
  size_t end =
      rest_.starts_with('{') || rest_.starts_with('(') ? PythonValueSize() : 0;
  while (end < rest_.size() && rest_[end] != delimiter_ &&
         rest_[end] != other && rest_[end] != '\n') {
    ++end;
  }
  const std::string_view cell = rest_.substr(0, end);
  rest_.remove_prefix(end);
  return Trimmed(cell);
}

// 0 if none starts here. The limit keeps a long line from being scanned for
// each of its cells.
size_t RowReader::PythonValueSize() const {
  std::string_view line = rest_.substr(0, kMaxNameBytes);
  line = line.substr(0, line.find('\n'));
  if (line.front() == '{') return IsDict(Trimmed(line)) ? line.size() : 0;
  if (delimiter_ != kBlanks) return 0;
  const size_t space = line.find(' ');
  if (space == std::string_view::npos || line[space - 1] != ',') return 0;
  int depth = 0;
  for (size_t i = 0; i < line.size(); ++i) {
    depth += line[i] == '(' ? 1 : line[i] == ')' ? -1 : 0;
    if (depth == 0) return i + 1;
  }
  return 0;
}

size_t RowReader::FindClosingQuote() const {
  size_t place = rest_.find('"', 1);
  while (place != std::string_view::npos &&
         rest_.substr(place).starts_with("\"\"")) {
    place = rest_.find('"', place + 2);
  }
  return place;
}

// Databases write tabs and no quotes, and a note of theirs may open with one.
bool RowReader::IsStrayQuote(const Row& row, size_t closing) const {
  if (delimiter_ != '\t' || text_.delimiter || row.quoted ||
      row.cells.size() < 2)
    return false;
  const std::string_view span = rest_.substr(0, closing);
  return closing == std::string_view::npos ||
         span.find('\t', span.find('\n')) != std::string_view::npos;
}

bool RowReader::EndsCell(size_t place) const {
  for (const char next : rest_.substr(place)) {
    if (next == delimiter_ || next == '\n') return true;
    if (next != ' ' && next != '\t') return false;
    if (delimiter_ == kBlanks) return true;
  }
  return true;
}

std::string_view RowReader::ReadQuotedCell(size_t closing) {
  const std::string_view cell = Trimmed(rest_.substr(1, closing - 1));
  rest_.remove_prefix(closing + 1);
  line_ += std::ranges::count(cell, '\n');
  if (cell.find('"') == std::string_view::npos) return cell;
  return rewritten_.emplace_back(
      absl::StrReplaceAll({cell.data(), cell.size()}, {{"\"\"", "\""}}));
}

void RowReader::SkipPadding() {
  while (!rest_.empty() && (rest_.front() == ' ' ||
                            (rest_.front() == '\t' && delimiter_ != '\t'))) {
    rest_.remove_prefix(1);
  }
}

}  // namespace lode
