// Gene sets, one to a column.

#include <algorithm>
#include <string>
#include <vector>

#include "base/afford.h"
#include "base/words.h"
#include "core/io/items/gene_sets.h"
#include "core/io/items/tabs.h"
#include "core/io/items/vertex_matcher.h"
#include "core/io/items/vertex_table.h"
#include "core/io/table/columns.h"
#include "core/io/table/preview.h"
#include "core/io/table/profile.h"

namespace lode {
namespace {

Evidence WeighGmx(const Specimen& file) {
  if (!file.options.vertex_column.empty() ||
      !file.options.item_separator.empty())
    return Evidence::kNone;
  const Preview preview(file.text,
                        TabsOrGiven(file.text, file.options.items_table));
  const std::span<const Row> rows = preview.rows();
  const auto is_vertex = [&](std::string_view cell) {
    return file.vertices.Find(cell).has_value();
  };
  if (rows.size() < 2 || std::ranges::any_of(rows[0].cells, is_vertex) ||
      FindVertexKey(KeysOf(rows[0])) || LooksLikeGmt(file)) {
    return Evidence::kNone;
  }
  const size_t sets = rows[0].width;
  size_t filled = 0;  // Columns with a vertex.
  for (size_t column = 0; column < sets; ++column) {
    filled += std::ranges::any_of(rows,
                                  [&](const Row& row) {
                                    return !IsNumber(row[column]) &&
                                           is_vertex(row[column]);
                                  })
                  ? 1
                  : 0;
  }
  if (2 * filled <= sets || std::ranges::any_of(rows, [&](const Row& row) {
        return row.width > sets;
      }))
    return Evidence::kNone;
  if (rows[1].width == sets &&
      std::ranges::all_of(
          std::span(rows[1].cells).first(sets), [](std::string_view cell) {
            return Lower(cell) == "na" || cell.starts_with("http");
          })) {
    return Evidence::kStrong;
  }
  // Pairs have two cells in each row.
  const bool is_uneven = rows.back()[0].empty() || rows.back().width < sets;
  if (sets > 2 || (sets == 2 && is_uneven)) return Evidence::kLikely;
  // But unlike a set, they name a vertex again for each of its items.
  if (sets < 2 || ColumnProfile(rows, 0).distinct.size() < rows.size() ||
      ColumnProfile(rows, 1).distinct.size() < rows.size())
    return Evidence::kNone;
  return std::ranges::none_of(rows[1].cells, is_vertex) && rows.size() > 3 &&
                 is_vertex(rows[2][0]) && is_vertex(rows[2][1])
             ? Evidence::kLikely
             : Evidence::kPossible;
}

absl::Status ReadGmx(Text& text, const ImportOptions& options,
                     GraphBuilder& graph) {
  LODE_ASSIGN_OR_RETURN(const char delimiter, ChooseTabs(text, options));
  std::vector<std::string> sets;
  uint64_t names_line = 0;
  uint64_t second_line = 0;
  DescriptionJudge judge(graph.vertices());
  LODE_RETURN_IF_ERROR(
      RowReader(text, delimiter).ForEach([&](const Row& row) -> absl::Status {
        if (row.commented) return absl::OkStatus();
        if (names_line == 0) {
          names_line = row.line;
        } else if (second_line == 0) {
          second_line = row.line;
        }
        for (size_t column = 0; column < row.width; ++column) {
          if (row.line == names_line) {
            LODE_ASSIGN_OR_RETURN(const auto name, NameIn(text, row, column));
            Append(sets, std::string(name));
          } else if (row[column].empty()) {
            continue;
          } else if (column >= sets.size() || sets[column].empty()) {
            return text.ErrorAt(row.line,
                                "column {} has {}, but no set's name above it",
                                column + 1, Quoted(row[column]));
          } else if (row.line == second_line) {
            judge.AddSecond(sets[column], row[column], row.line);
          } else {
            judge.AddMember(row[column]);
          }
        }
        return absl::OkStatus();
      }));
  // A row of empty descriptions leaves just a gap.
  const bool is_described =
      second_line == names_line + 1 && !judge.FindsMembers(text);
  VertexMatcher matcher(graph.vertices());
  LODE_RETURN_IF_ERROR(RowReader(text, delimiter).ForEach([&](const Row& row) {
    if (row.commented || row.line <= (is_described ? second_line : names_line))
      return absl::OkStatus();
    for (size_t column = 0; column < row.width && second_line > 0; ++column) {
      if (row[column].empty()) continue;
      const std::string_view name = MemberName(row[column], graph.vertices());
      if (const auto vertex = matcher.Match(name, row.line))
        graph.AddItem(*vertex, sets[column]);
    }
    return absl::OkStatus();
  }));
  return matcher.Report(text);
}

}  // namespace

extern const Format kGmxFormat = {.name = "gmx",
                                  .what = "a GMX file",
                                  .extensions = "gmx",
                                  .weigh = WeighGmx,
                                  .read = ReadGmx};

}  // namespace lode
