#include "core/io/items/expression.h"

#include <algorithm>
#include <string>
#include <vector>

#include <re2/re2.h>

#include "base/words.h"
#include "core/io/items/tabs.h"
#include "core/io/table/preview.h"

namespace lode {
namespace {

// From `first` to before `end`, counted from 1.
void BlankLines(Text& text, uint64_t first, uint64_t end) {
  const auto start_of = [&](uint64_t line) {
    size_t place = 0;
    for (; line > 1 && place < text.content.size(); --line)
      place =
          std::min(text.content.find('\n', place), text.content.size() - 1) + 1;
    return place;
  };
  const size_t from = start_of(first);
  const size_t size = start_of(end) - from;
  const size_t count = std::ranges::count(
      std::string_view(text.content).substr(from, size), '\n');
  text.content.replace(from, size, count, '\n');
}

absl::Status UnwrapGeo(Text& text) {
  const size_t begin = text.content.find("_table_begin");
  if (begin == std::string::npos)
    return text.Error("it has GEO's descriptions, but no table of values");
  const size_t end = text.content.find("_table_end", begin);
  if (end == std::string::npos)
    return text.Error(
        "it is cut short: the line that ends its table is missing");
  if (text.content.find("_table_begin", end) != std::string::npos)
    return text.Error("it has several tables; give one series matrix");
  text.content.resize(text.content.rfind('\n', end) + 1);
  BlankLines(text, 1, text.LineAt(std::min(begin, text.content.size())) + 1);
  text.Detail("GEO's table");
  return absl::OkStatus();
}

// The second line counts rows and samples and, in 1.3, the columns that
// describe each row and the rows that describe each sample.
absl::StatusOr<size_t> UnwrapGct(Text& text, const TableOptions& options) {
  const bool is_old = text.Start().find("#1.2") < 2;
  std::vector<uint32_t> counts;
  re2::StringPiece rest = text.Start().substr(text.Start().find('\n') + 1);
  static const RE2 kCount(R"([\t ,;"]*(\d+))");
  for (uint32_t count = 0;
       counts.size() < 4 && RE2::Consume(&rest, kCount, &count);)
    counts.push_back(count);
  if (counts.size() < 2)
    return text.ErrorAt(2, "GCT counts its rows and samples here");
  if (is_old || counts.size() == 2) counts = {counts[0], counts[1], 1, 0};
  counts.resize(4);
  BlankLines(text, 1, 3);
  const Preview preview(text, std::string_view(options.delimiter));
  if (preview.rows().empty()) return text.Error("the table is empty");
  const Row& header = preview.rows()[0];
  const uint64_t width = uint64_t{1} + counts[2] + counts[1];
  if (header.width != width &&
      (header.width > width || preview.rows().size() > 1)) {
    return text.ErrorAt(header.line,
                        "the header has {}, and line 2 promises {}",
                        Counted(header.width, "cell"), Grouped(width));
  }
  BlankLines(text, header.line + 1, header.line + 1 + counts[3]);
  uint64_t rows = 0;
  LODE_RETURN_IF_ERROR(
      text.ForEachLine([&](uint64_t number, std::string_view line) {
        rows += number > header.line && line.find_first_not_of(" \t,;") !=
                                            std::string_view::npos
                    ? 1
                    : 0;
      }));
  if (rows != counts[0]) {
    text.Warn("line 2 promises {}, and it has {}; is it cut short?",
              Counted(counts[0], "row"), Grouped(rows));
  }
  text.Detail("GCT {}", is_old ? "1.2" : "1.3");
  return counts[2];
}

}  // namespace

absl::StatusOr<Unwrapped> UnwrapTable(Text& text, const TableOptions& options) {
  static const RE2 kOpening(kWrappedTableOpening);
  Unwrapped table = {options};
  re2::StringPiece start = text.Start();
  if (!RE2::Consume(&start, kOpening)) return table;
  table.options.header = true;
  table.options.delimiter = std::string(TabsOrGiven(text, options));
  if (text.Start().find("#1.") < 2) {
    LODE_ASSIGN_OR_RETURN(table.descriptions, UnwrapGct(text, table.options));
  } else {
    LODE_RETURN_IF_ERROR(UnwrapGeo(text));
  }
  return table;
}

}  // namespace lode
