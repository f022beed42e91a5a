#include "client/cli/output/csv.h"

#include <algorithm>

#include <absl/strings/ascii.h>
#include <absl/strings/numbers.h>
#include <fmt/core.h>

namespace lode {
namespace {

bool LooksLikeFormula(std::string_view text) {
  if (text.starts_with('\t') || text.starts_with('\r')) return true;
  const size_t first = text.find_first_not_of(" \t\r\n");
  if (first == std::string_view::npos ||
      std::string_view("=+-@").find(text[first]) == std::string_view::npos) {
    return false;
  }
  double number = 0;
  return !absl::ascii_isdigit(text.back()) ||
         !absl::SimpleAtod({text.data(), text.size()}, &number);
}

}  // namespace

CsvWriter& CsvWriter::Text(std::string_view text) {
  if (in_row_) out_ += ',';
  in_row_ = true;
  // Some spreadsheets split at semicolons and tabs too.
  const bool quoted = std::ranges::any_of(text, [](char c) {
    return c == ',' || c == '"' || c == ';' || c == '\t' || c == '\r' ||
           c == '\n';
  });
  if (quoted) out_ += '"';
  if (LooksLikeFormula(text)) out_ += '\'';
  for (size_t quote = 0; (quote = text.find('"')) != std::string_view::npos;
       text.remove_prefix(quote + 1)) {
    out_.append(text, 0, quote + 1) += '"';
  }
  out_ += text;
  if (quoted) out_ += '"';
  return *this;
}

CsvWriter& CsvWriter::Count(uint64_t count) {
  return Text(std::to_string(count));
}

CsvWriter& CsvWriter::Real(double value) {
  return Text(fmt::format("{}", value));
}

CsvWriter& CsvWriter::List(const Names& names) {
  std::string cell;
  for (const std::string& name : names) {
    for (const char c : name) {
      if (c == ';' || c == '\\') cell += '\\';
      cell += c;
    }
    cell += ';';
  }
  if (!cell.empty()) cell.pop_back();
  return Text(cell);
}

void CsvWriter::EndRow() {
  out_ += '\n';
  in_row_ = false;
}

}  // namespace lode
