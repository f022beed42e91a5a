#include "client/cli/output/table.h"

#include <algorithm>
#include <limits>
#include <utility>

#include <fmt/core.h>

#include "base/utf8.h"
#include "base/words.h"

namespace lode {
namespace {

constexpr std::string_view kGap = "  ";
constexpr std::string_view kEllipsis = "...";
constexpr size_t kMinListWidth = 16;
constexpr size_t kMaxLines = 3;
constexpr size_t kMaxRows = 8;
constexpr size_t kNoLimit = std::numeric_limits<size_t>::max();

std::string More(size_t count) {
  return fmt::format("+{} more", Grouped(count));
}

}  // namespace

Cell Cell::Of(const Names& names) {
  Cell cell;
  cell.names = &names;
  return cell;
}

std::string Cell::Entry(std::string_view name) {
  std::string text = Printable(name);
  if (text.find(',') == std::string::npos) return text;
  return fmt::format("\"{}\"", text);
}

Cell::Cell(std::string_view text) : entries({Printable(text)}) {}

size_t Cell::size() const {
  return names != nullptr ? names->size() : entries.size();
}

std::string Cell::operator[](size_t i) const {
  return names != nullptr ? Entry((*names)[static_cast<int>(i)]) : entries[i];
}

Table::Table(std::vector<Column> columns, size_t width, bool full)
    : columns_(std::move(columns)), width_(width), full_(full) {
  for (const Column& column : columns_) widths_.push_back(column.title.size());
}

void Table::Measure(const Record& record) {
  for (const std::vector<Cell>& row : record) {
    for (size_t c = 0; c < row.size(); ++c) {
      size_t width = 0;
      for (size_t i = 0; i < row[c].size() && width < width_; ++i) {
        width += DisplayWidth(row[c][i]) + (i > 0 ? 2 : 0);
      }
      widths_[c] = std::max(widths_[c], width);
    }
  }
}

// Lists share what the others leave. Later records may need more than those
// measured, so room to spare is shared out too.
void Table::ShareWidth() {
  std::vector<size_t> lists;
  size_t taken = kGap.size() * (columns_.size() - 1);
  for (size_t c = 0; c < columns_.size(); ++c) {
    if (columns_[c].holds == Column::Holds::kList) {
      lists.push_back(c);
    } else {
      taken += widths_[c];
    }
  }
  std::ranges::sort(lists, {}, [this](size_t c) { return widths_[c]; });
  for (size_t i = 0; i < lists.size(); ++i) {
    const size_t share =
        (width_ - std::min(width_, taken)) / (lists.size() - i);
    size_t& width = widths_[lists[i]];
    if (lists[i] + 1 == columns_.size() || width > share) width = share;
    width = std::max(width, kMinListWidth);
    taken += width;
  }
}

void Table::AppendHeader(std::string& out) {
  ShareWidth();
  std::vector<Lines> titles;
  titles.reserve(columns_.size());
  for (const Column& column : columns_) {
    titles.push_back({std::string(column.title)});
  }
  AppendLines(titles, out);
}

Table::Lines Table::Wrap(const Cell& cell, size_t column, size_t max_lines) {
  const size_t count = cell.size();
  if (columns_[column].holds != Column::Holds::kList) {
    return {count == 0 ? "" : cell[0]};
  }
  const size_t width = widths_[column];
  Lines lines(1);
  size_t used = 0;
  for (size_t i = 0; i < count; ++i) {
    const size_t after = count - i - 1;
    std::string entry = cell[i];
    const size_t room = width - (after > 0 ? 1 : 0);
    if (!full_ && DisplayWidth(entry) > room) {
      entry.resize(FirstColumns(entry, room - kEllipsis.size()).size());
      entry += kEllipsis;
      has_shortened_ = true;
    }
    if (after > 0) entry += ',';
    const size_t size = DisplayWidth(entry);
    if (used > 0 && used + 1 + size > width && lines.size() < max_lines) {
      lines.emplace_back();
      used = 0;
    }
    // The last line keeps room to say how many are left.
    const size_t start = used > 0 ? used + 1 : 0;
    const bool last_line = lines.size() == max_lines;
    const size_t spare = last_line && after > 0 ? More(after).size() + 1 : 0;
    const bool fits = !last_line || start + size + spare <= width;
    if (used > 0) lines.back() += ' ';
    lines.back() += fits ? entry : More(count - i);
    has_shortened_ |= !fits;
    if (!fits) break;
    used = start + size;
  }
  return lines;
}

void Table::AppendRecord(const Record& record, std::string& out) {
  const size_t max_lines = full_ ? kNoLimit : kMaxLines;
  const size_t shown =
      full_ || record.size() <= kMaxRows ? record.size() : kMaxRows - 1;
  std::vector<Lines> columns(columns_.size());
  size_t height = 0;
  for (size_t r = 0; r < shown; ++r) {
    const size_t top = height;
    for (size_t c = 0; c < columns_.size(); ++c) {
      if (columns_[c].spans) continue;
      columns[c].resize(top);
      for (std::string& line : Wrap(record[r][c], c, max_lines)) {
        columns[c].push_back(std::move(line));
      }
      height = std::max(height, columns[c].size());
    }
  }
  if (shown < record.size()) {
    has_shortened_ = true;
    const auto first_list = std::ranges::find_if(columns_, [](const Column& c) {
      return !c.spans && c.holds == Column::Holds::kList;
    });
    Lines& lines = columns[first_list - columns_.begin()];
    lines.resize(height++);
    lines.push_back(fmt::format("({} rows)", More(record.size() - shown)));
  }
  for (size_t c = 0; c < columns_.size(); ++c) {
    if (columns_[c].spans) {
      columns[c] = Wrap(record[0][c], c, std::max(max_lines, height + 2));
    }
    // A number that outgrows its column moves it for good, and not just once.
    if (columns_[c].holds != Column::Holds::kNumber) continue;
    for (const std::string& line : columns[c]) {
      widths_[c] = std::max(widths_[c], line.size());
    }
  }
  AppendLines(columns, out);
}

void Table::AppendLines(const std::vector<Lines>& columns,
                        std::string& out) const {
  const size_t height = std::ranges::max(columns, {}, &Lines::size).size();
  for (size_t y = 0; y < height; ++y) {
    size_t owed = 0;  // Spaces, written only if text follows.
    for (size_t c = 0; c < columns.size(); ++c) {
      const std::string_view text =
          y < columns[c].size() ? columns[c][y] : std::string_view();
      const size_t padding =
          widths_[c] - std::min(widths_[c], DisplayWidth(text));
      const bool right = columns_[c].holds == Column::Holds::kNumber;
      if (right) owed += padding;
      if (!text.empty()) out.append(std::exchange(owed, 0), ' ') += text;
      owed += (right ? 0 : padding) + kGap.size();
    }
    out += '\n';
  }
}

std::string FormatTable(std::vector<Column> columns,
                        const std::vector<Record>& records, size_t width) {
  Table table(std::move(columns), width, /*full=*/true);
  for (const Record& record : records) table.Measure(record);
  std::string out;
  table.AppendHeader(out);
  for (const Record& record : records) table.AppendRecord(record, out);
  return out;
}

}  // namespace lode
