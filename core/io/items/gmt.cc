// Gene sets, one to a row.

#include <algorithm>
#include <set>

#include "base/words.h"
#include "core/io/items/gene_sets.h"
#include "core/io/items/readers.h"
#include "core/io/items/tabs.h"
#include "core/io/items/vertex_matcher.h"
#include "core/io/table/preview.h"
#include "core/io/table/table.h"

namespace lode {

bool LooksLikeGmt(const Specimen& file) {
  const ImportOptions& options = file.options;
  if (!options.vertex_column.empty() || !options.item_separator.empty())
    return false;
  const Preview preview(file.text, TabsOrGiven(file.text, options.items_table));
  std::set<std::string_view> names;
  std::set<size_t> places;  // At which vertices stand.
  size_t named_as_vertices = 0;
  size_t described = 0;
  bool has_words = false;
  for (const Row& row : preview.rows()) {
    if (IsNumber(row[0]) || !names.insert(row[0]).second) return false;
    named_as_vertices += file.vertices.Find(row[0]) ? 1 : 0;
    described +=
        row[1].empty() || row[1] == "na" || row[1].starts_with("http") ? 1 : 0;
    has_words |= row.width > 2;
    for (size_t i = 1; i < row.width; ++i) {
      if (file.vertices.Find(MemberName(row[i], file.vertices)))
        places.insert(i);
    }
  }
  if (!has_words || places.empty()) return false;
  // The targets of a regulator are a set that is named as a vertex.
  if (described == names.size()) return *places.begin() >= 2;
  // Items that are numbers may match vertices by chance, in rows of others.
  return named_as_vertices == 0 && places.size() >= 2 &&
         (preview.is_whole() ||
          !IsNumber(preview.rows().back()[*places.begin()]));
}

absl::Status ReadGmt(Text& text, const ImportOptions& options,
                     GraphBuilder& graph) {
  LODE_ASSIGN_OR_RETURN(const char delimiter, ChooseTabs(text, options));
  DescriptionJudge judge(graph.vertices());
  LODE_RETURN_IF_ERROR(RowReader(text, delimiter).ForEach([&](const Row& row) {
    if (row.commented) return absl::OkStatus();
    if (row.cells.size() < 2 || row[0].empty()) {
      return text.ErrorAt(
          row.line,
          "a set is a name, a description and members, and this is {}",
          QuotedList(row.cells, 4));
    }
    judge.AddSecond(row[0], row[1], row.line,
                    std::max<size_t>(row.width, 2) - 2);
    judge.AddMember(row[2]);
    return absl::OkStatus();
  }));
  const size_t first = judge.FindsMembers(text) ? 1 : 2;
  VertexMatcher matcher(graph.vertices());
  LODE_RETURN_IF_ERROR(
      RowReader(text, delimiter).ForEach([&](const Row& row) -> absl::Status {
        if (row.commented) return absl::OkStatus();
        LODE_ASSIGN_OR_RETURN(const auto item, NameIn(text, row, 0));
        for (size_t column = first; column < row.width; ++column) {
          if (row[column].empty()) continue;
          const std::string_view name =
              MemberName(row[column], graph.vertices());
          if (const auto vertex = matcher.Match(name, row.line))
            graph.AddItem(*vertex, item);
        }
        return absl::OkStatus();
      }));
  return matcher.Report(text);
}

extern const Format kGmtFormat = {
    .name = "gmt",
    .what = "a GMT file",
    .extensions = "gmt",
    .weigh =
        [](const Specimen& file) {
          return LooksLikeGmt(file) ? Evidence::kStrong : Evidence::kNone;
        },
    .read = ReadGmt};

}  // namespace lode
