#include "core/io/table/delimiter.h"

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include <absl/strings/ascii.h>
#include <re2/re2.h>

#include "base/words.h"
#include "core/io/table/row_reader.h"

namespace lode {
namespace {

constexpr size_t kRowsToTry = 200;

// How a delimiter cuts the first rows.
struct Fit {
  auto rank() const { return std::tie(split, alike); }

  char delimiter;
  size_t rows = 0;
  size_t quoted = 0;  // Rows whose first cell is.
  size_t split = 0;   // Rows of two cells or more.
  size_t alike = 0;   // Those of them with the commonest number of cells.
  size_t cells = 0;   // That number.
  size_t python = 0;  // Rows that open with a tuple, or are ends and a dict.
  bool only_in_numbers = true;  // Each one stands between two digits.
  bool has_last_comma = false;  // Some cell ends in one.
};

Fit Try(const Text& text, char delimiter) {
  Fit fit = {delimiter};
  std::map<size_t, size_t> sizes;
  RowReader reader(text, delimiter);
  for (const Row& row : reader.Sample(kRowsToTry)) {
    if (row.commented || (fit.rows == 0 && IsPercentComment(row))) continue;
    ++fit.rows;
    fit.quoted += row.quoted ? 1 : 0;
    if (row.width < 2) continue;
    ++fit.split;
    const bool is_tuple = delimiter == kBlanks && row[0].starts_with('(') &&
                          row[0].find(", ") != std::string_view::npos &&
                          row[1].starts_with('(');
    fit.python +=
        is_tuple || (row.width > 2 && IsDict(row[row.width - 1])) ? 1 : 0;
    if (const size_t count = ++sizes[row.cells.size()]; count > fit.alike) {
      fit.alike = count;
      fit.cells = row.cells.size();
    }
    for (size_t i = 1; i < row.width; ++i) {
      fit.has_last_comma |= row[i - 1].ends_with(',');
      fit.only_in_numbers &= !row[i - 1].empty() && !row[i].empty() &&
                             absl::ascii_isdigit(row[i - 1].back()) &&
                             absl::ascii_isdigit(row[i].front());
    }
  }
  return fit;
}

char Detect(Text& text, std::string_view field) {
  const Fit comma = Try(text, ',');
  // In a tie the first wins, being less likely to stand within a cell.
  std::vector<Fit> fits = {Try(text, '\t'), Try(text, ';'), comma,
                           Try(text, '|')};
  std::ranges::stable_sort(
      fits, [](const Fit& a, const Fit& b) { return a.rank() > b.rank(); });
  // A separator of items is a delimiter only if nothing else is.
  if (text.not_delimiter == std::string(1, fits[0].delimiter) &&
      2 * fits[1].split >= fits[0].split) {
    std::swap(fits[0], fits[1]);
  }
  const Fit& best = fits.front();

  // Names hold spaces so often that those separate only when nothing else does.
  const Fit blanks = Try(text, kBlanks);
  // The commas within Python's values separate no cells.
  for (const Fit& fit : fits) {
    if (fit.rows > 0 && fit.python == fit.rows) return fit.delimiter;
  }
  if (blanks.rows > 0 && blanks.python == blanks.rows &&
      (best.delimiter == ',' || best.split < best.rows)) {
    return kBlanks;
  }
  const bool decimal_commas =
      best.delimiter == ',' && comma.only_in_numbers && blanks.cells >= 3 &&
      blanks.alike == blanks.rows && !blanks.has_last_comma;
  // Quotes enclose whole cells only under the right delimiter.
  const bool fits_quotes =
      blanks.quoted > best.quoted && blanks.alike == blanks.rows;
  if (decimal_commas || fits_quotes ||
      (2 * best.split < best.rows && blanks.split > best.split)) {
    return kBlanks;
  }
  // As in sp|P04637|P53_HUMAN, bars are more often within names than between.
  if (best.delimiter == '|' && blanks.alike == blanks.rows) {
    text.Warn(
        "both \"|\" and spaces would fit, and spaces were taken to separate "
        "the cells; `{}` settles it",
        field);
    return kBlanks;
  }
  if (best.delimiter == ';' && best.split > 0 && best.rank() == comma.rank() &&
      !comma.only_in_numbers) {
    text.Warn(
        "both \";\" and \",\" would fit, and \";\" was taken to separate the "
        "cells; `{}` settles it",
        field);
  }
  return best.split > 0 ? best.delimiter : ',';
}

std::optional<char> TakeExcelLine(Text& text) {
  const size_t end = std::min(text.content.find('\n'), text.content.size());
  std::string delimiter;
  if (!RE2::FullMatch(re2::StringPiece(text.content.data(), end),
                      R"re("?(?i:sep)=([[:punct:] \t])"?[,;\t ]*)re",
                      &delimiter)) {
    return std::nullopt;
  }
  text.content.erase(0, end);
  return delimiter.front();
}

}  // namespace

absl::StatusOr<char> ChooseDelimiter(Text& text, std::string_view given,
                                     std::string_view field) {
  if (text.delimiter) return *text.delimiter;
  const std::optional<char> declared = TakeExcelLine(text);
  if (given.empty()) return declared ? *declared : Detect(text, field);
  if (given == "tab" || given == "\\t" || given == "\t") return '\t';
  if (given == "space" || given == " ") return kBlanks;
  if (given.size() == 1 && absl::ascii_ispunct(given[0]) && given != "\"") {
    return given[0];
  }
  return InvalidArgument(
      "`{}` is {}, but must be \"tab\", \"space\" or one punctuation mark",
      field, Quoted(given));
}

}  // namespace lode
