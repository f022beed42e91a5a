#include "core/io/table/workbook_sheet.h"

#include <algorithm>
#include <map>
#include <string>
#include <utility>

#include <absl/strings/ascii.h>

#include "base/afford.h"
#include "base/words.h"
#include "core/io/bytes/limits.h"

namespace lode {
namespace {

// Excel's own.
constexpr size_t kMaxSheetRows = size_t{1} << 20;
constexpr size_t kMaxSheetColumns = size_t{1} << 14;

// From 0, for a reference such as "AB12". None for one without letters.
std::optional<size_t> ColumnOfReference(std::string_view reference) {
  size_t column = 0;
  for (size_t i = 0; i < reference.size() && absl::ascii_isupper(reference[i]);
       ++i) {
    column =
        std::min(26 * column + (reference[i] - 'A' + 1), kMaxSheetColumns + 1);
  }
  if (column == 0) return std::nullopt;
  return column - 1;
}

std::string ReferenceOf(size_t column, size_t line) {
  std::string reference = std::to_string(line);
  for (size_t rest = column + 1; rest > 0; rest = (rest - 1) / 26)
    reference.insert(0, 1, static_cast<char>('A' + (rest - 1) % 26));
  return reference;
}

class SheetReader {
 public:
  SheetReader(XmlReader& xml, const CellReader& cells, Text& text)
      : xml_(xml), cells_(cells), text_(text), out_(text.content) {}

  absl::Status Read(bool is_stale) {
    for (const std::string& part : xml_.Children()) {
      if (part != "sheetData") continue;
      for (const std::string& name : xml_.Children()) {
        if (name == "row") LODE_RETURN_IF_ERROR(ReadRow());
      }
    }
    using enum SheetCell::Kind;
    constexpr std::string_view kCure =
        "; open the workbook in a spreadsheet and save it, which calculates "
        "them";
    Warn(kError, "cell", "with an error", "");
    Warn(kUnstored, "formula", "with no stored value", kCure);
    if (is_stale && !found_.contains(kFormula))
      Warn(kZeroFormula, "formula", "stored as 0, perhaps uncalculated", kCure);
    if (found_.contains(kUnstored))
      text_.doubt += fmt::format(" ({})", text_.warnings.back());
    return absl::OkStatus();
  }

 private:
  struct Found {
    uint64_t count = 0;
    std::string first;
  };

  absl::Status ReadRow() {
    const size_t number =
        std::max(IndexIn(xml_.Attribute("r")).value_or(0), line_ + 1);
    if (number > kMaxSheetRows)
      return text_.Error("it has more rows than a sheet can");
    Pad(number - line_ - 1, '\n');
    line_ = number;
    size_t next = 0;
    size_t tabs = 0;
    for (const std::string& name : xml_.Children()) {
      if (name != "c") continue;
      const size_t column =
          ColumnOfReference(xml_.Attribute("r")).value_or(next);
      if (column < next || column >= kMaxSheetColumns)
        return text_.ErrorAt(line_, "its cells are out of order");
      next = column + 1;
      const SheetCell cell = cells_.ReadCell(xml_);
      if (cell.kind != SheetCell::Kind::kValue)
        LODE_RETURN_IF_ERROR(Note(cell, column));
      if (cell.text.empty()) continue;
      Pad(column - std::exchange(tabs, column), '\t');
      Write(cell);
    }
    // A sheet has no short rows, just empty cells.
    Pad(1, '\t');
    Pad(1, '\n');
    return absl::OkStatus();
  }

  static bool IsVoid(const SheetCell& cell) {
    return cell.kind == SheetCell::Kind::kError ||
           cell.kind == SheetCell::Kind::kUnstored;
  }

  absl::Status Note(const SheetCell& cell, size_t column) {
    constexpr size_t kMaxMarks = 100;  // Excel has fewer than twenty.
    if (cell.kind == SheetCell::Kind::kLostString) {
      return text_.Error("cell {} refers to a text that the workbook lacks",
                         ReferenceOf(column, line_));
    }
    if (Found& found = found_[cell.kind]; found.count++ == 0) {
      found.first = ReferenceOf(column, line_);
      if (cell.kind == SheetCell::Kind::kError)
        found.first += ", " + Quoted(cell.text);
    }
    std::vector<std::string>& marks = text_.void_marks;
    if (!IsVoid(cell) || std::ranges::count(marks, cell.text) > 0)
      return absl::OkStatus();
    if (marks.size() == kMaxMarks || cell.text.size() > kMaxNameBytes)
      return text_.ErrorAt(line_, "it has errors that no spreadsheet writes");
    marks.push_back(cell.text);
    return absl::OkStatus();
  }

  void Pad(size_t count, char with) {
    MakeRoom(out_, count);
    out_.append(count, with);
  }

  // Without quotes, an error's "#" would open a comment.
  void Write(const SheetCell& cell) {
    MakeRoom(out_, 2 * cell.text.size() + 2);
    if (!IsVoid(cell) &&
        cell.text.find_first_of("\t\n\"") == std::string::npos) {
      out_ += cell.text;
      return;
    }
    out_ += '"';
    for (const char byte : cell.text) out_.append(byte == '"' ? 2 : 1, byte);
    out_ += '"';
  }

  void Warn(SheetCell::Kind kind, std::string_view noun, std::string_view what,
            std::string_view cure) {
    if (const auto found = found_.find(kind); found != found_.end()) {
      text_.Warn("{} {}, first {}{}", Counted(found->second.count, noun), what,
                 found->second.first, cure);
    }
  }

  XmlReader& xml_;
  const CellReader& cells_;
  Text& text_;
  std::string& out_;
  size_t line_ = 0;
  std::map<SheetCell::Kind, Found> found_;
};

}  // namespace

absl::Status ReadSheet(XmlReader& xml, const CellReader& cells, bool is_stale,
                       Text& text) {
  return SheetReader(xml, cells, text).Read(is_stale);
}

}  // namespace lode
