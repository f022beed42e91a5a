// A vertex and its neighbours to a row: in further cells, in one cell, or after
// a colon or an arrow.

#include <algorithm>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include <absl/strings/ascii.h>
#include <re2/re2.h>

#include "base/afford.h"
#include "base/words.h"
#include "core/io/graphs/adjacency.h"
#include "core/io/graphs/edge_evidence.h"
#include "core/io/table/columns.h"
#include "core/io/table/delimiter.h"
#include "core/io/table/preview.h"
#include "core/io/table/profile.h"

namespace lode {
namespace {

// As a delimiter, leaves each line whole.
constexpr char kNoDelimiter = '\n';

// The names in "b, c", "b|c" or "['b', 'c']".
void AppendListed(std::string_view list, std::vector<std::string_view>& names) {
  if ((list.starts_with('[') && list.ends_with(']')) ||
      (list.starts_with('{') && list.ends_with('}')))
    list = list.substr(1, list.size() - 2);
  const size_t mark = list.find_first_of(",;|");
  for (std::string_view name : SplitItems(
           list, mark == std::string_view::npos ? "" : list.substr(mark, 1))) {
    if (name.size() > 1 && name.front() == '\'' && name.back() == '\'')
      name = name.substr(1, name.size() - 2);
    if (!name.empty()) Append(names, name);
  }
}

enum class ListForm : uint8_t { kCells, kOneCell, kMarked };

struct ListLayout {
  ListForm form = ListForm::kCells;
  bool has_header = false;
  uint64_t first_line = 0;
  Evidence evidence = Evidence::kNone;
  // Those of the vertex and of its list, if the user chose them.
  std::optional<std::pair<size_t, size_t>> columns;
};

// Makes a row of any form one of cells. False if it is not of that form.
bool Spread(const Row& row, const ListLayout& layout, Row& spread) {
  spread.line = row.line;
  spread.cells.clear();
  if (layout.form == ListForm::kCells) {
    MakeRoom(spread.cells, row.width);
    spread.cells.assign(row.cells.begin(), row.cells.begin() + row.width);
  } else if (layout.form == ListForm::kOneCell) {
    if (row.width > 2 && !layout.columns) return false;
    const auto [vertex, list] = layout.columns.value_or(std::pair(0, 1));
    spread.cells = {row[vertex]};
    AppendListed(row[list], spread.cells);
  } else {
    static const RE2 kMarked(R"(([^\s,;]+?)\s*(?::(?:\s+|$)|\s->\s*)(.*))");
    re2::StringPiece vertex;
    re2::StringPiece rest;
    if (!RE2::FullMatch(row[0], kMarked, &vertex, &rest)) return false;
    spread.cells = {{vertex.data(), vertex.size()}};
    const std::string_view list(rest.data(), rest.size());
    if (list.find_first_of(",;[{") != std::string_view::npos) {
      AppendListed(list, spread.cells);
    } else {
      for (const std::string_view part : SplitItems(list, "\t")) {
        for (const std::string_view name : SplitItems(part, " ")) {
          if (!name.empty()) Append(spread.cells, name);
        }
      }
    }
  }
  spread.width = spread.cells.size();
  return true;
}

std::optional<std::vector<Row>> SpreadAll(std::span<const Row> rows,
                                          const ListLayout& layout) {
  std::vector<Row> spread(rows.size());
  for (size_t i = 0; i < rows.size(); ++i) {
    if (!Spread(rows[i], layout, spread[i])) return std::nullopt;
  }
  return spread;
}

bool IsListHeader(const Row& row) {
  static const RE2 kNeighbors(
      "(neighbou?r|adjacen|connection|friend|link|target)[a-z]*[sty]|neighbou?"
      "r1?");
  return ColumnKey(row[1]) != "target" &&
         RE2::FullMatch(ColumnKey(row[1]), kNeighbors);
}

// Such as "Aa0" for "Ab1", which names of one series share.
std::string ShapeOf(std::string_view name) {
  std::string shape(name);
  for (char& c : shape) {
    c = absl::ascii_isdigit(c)   ? '0'
        : absl::ascii_isupper(c) ? 'A'
        : absl::ascii_islower(c) ? 'a'
                                 : c;
  }
  return shape;
}

// The rival is an edge table with notes or weights in some rows. For a list,
// the cells after the second must be vertices too, and no vertex has two rows.
Evidence EvidenceOfLists(std::span<const Row> rows) {
  const ColumnProfile firsts(rows, 0);
  const ColumnProfile seconds(rows, 1);
  std::set<size_t> widths;
  std::set<std::string> shapes;
  size_t later = 0;
  size_t known = 0;
  size_t wholes = 0;
  for (const Row& row : rows) {
    if (row.width > 1) widths.insert(row.width);
    std::set<std::string_view> own;
    for (size_t i = 0; i < row.width; ++i) {
      // A neighbour comes once, where a weight may equal a name.
      if (row[i].empty() || IsDict(row[i]) ||
          (i > 0 && !own.insert(row[i]).second) ||
          (IsNumber(row[i]) && !IsWhole(row[i]))) {
        return Evidence::kNone;
      }
      if (shapes.size() < 2) shapes.insert(ShapeOf(row[i]));
      if (i < 2) continue;
      ++later;
      wholes += IsWhole(row[i]) ? 1 : 0;
      known +=
          firsts.distinct.contains(row[i]) || seconds.distinct.contains(row[i])
              ? 1
              : 0;
    }
  }
  const bool are_numbers = firsts.Mostly(firsts.wholes);
  if (later == 0 || firsts.distinct.size() + firsts.missing < rows.size() ||
      rows.size() < 2 || (2 * wholes > later) != are_numbers ||
      IsRelationColumn(rows, 1)) {
    return Evidence::kNone;
  }
  const bool recur = 2 * known >= later;
  if (widths.size() >= 3) {
    if (are_numbers ? firsts.rises : recur) return Evidence::kStrong;
    return are_numbers || widths.size() > 4 || seconds.missing > 0
               ? Evidence::kLikely
               : Evidence::kPossible;
  }
  const bool is_ragged = widths.size() == 2 || seconds.missing > 0;
  if (are_numbers) {
    if (recur && seconds.missing > 0) return Evidence::kLikely;
    return is_ragged || (recur && *widths.begin() > 3) ? Evidence::kPossible
                                                       : Evidence::kNone;
  }
  if ((recur || seconds.missing > 0) && firsts.Shared(seconds) > 0)
    return Evidence::kLikely;
  if (!is_ragged) return Evidence::kNone;
  return shapes.size() == 1 ? Evidence::kLikely : Evidence::kPossible;
}

// Whether most cells that split into several names have a vertex among them. A
// name may hold a comma, so nothing less shows them to be lists.
bool ListVertices(std::span<const Row> spread) {
  const ColumnProfile firsts(spread, 0);
  size_t lists = 0;
  size_t listing = 0;
  for (const Row& row : spread) {
    if (row.width <= 2) continue;
    ++lists;
    listing += std::ranges::any_of(
                   std::span(row.cells).subspan(1),
                   [&](auto name) { return firsts.distinct.contains(name); })
                   ? 1
                   : 0;
  }
  return 2 * listing > lists;
}

bool AreBits(std::span<const Row> rows) {
  return rows.size() > 2 && std::ranges::all_of(rows, [](const Row& row) {
           return std::ranges::all_of(
               row.cells, [](auto cell) { return cell == "0" || cell == "1"; });
         });
}

bool HasRepeatedName(std::span<const Row> spread) {
  std::set<std::string_view> names;
  return std::ranges::any_of(spread, [&](const Row& row) {
    return std::ranges::any_of(
        row.cells, [&](auto name) { return !names.insert(name).second; });
  });
}

absl::StatusOr<ListLayout> FindChosenLists(const Text& text,
                                           const ImportOptions& options) {
  const Preview preview(text, options.table.delimiter);
  std::span<const Row> rows = preview.rows();
  if (rows.empty()) return ListLayout();
  const auto is_name = [](std::string_view chosen) {
    return !chosen.empty() && !AsCount(chosen);
  };
  ListLayout layout = {
      ListForm::kOneCell,
      options.table.header.value_or(is_name(options.source_column) ||
                                    is_name(options.target_column) ||
                                    IsListHeader(rows[0])),
      rows[0].line};
  std::vector<std::string> header;
  if (layout.has_header)
    header.assign(rows[0].cells.begin(), rows[0].cells.end());
  const size_t width = rows[0].cells.size();
  LODE_ASSIGN_OR_RETURN(
      const std::optional<size_t> vertex,
      FindColumn(text, {"source_column", options.source_column}, header,
                 width));
  LODE_ASSIGN_OR_RETURN(
      const std::optional<size_t> list,
      FindColumn(text, {"target_column", options.target_column}, header,
                 width));
  layout.columns = {vertex.value_or(list == 0 ? 1 : 0),
                    list.value_or(vertex == 1 ? 0 : 1)};
  const std::vector<Row> spread =
      *SpreadAll(rows.subspan(layout.has_header ? 1 : 0), layout);
  const auto lists = std::ranges::count_if(
      spread, [](const Row& row) { return row.width > 3; });
  const bool are_long =
      2 * lists > std::ssize(spread) &&
      ColumnProfile(spread, 0).distinct.size() == spread.size();
  if (are_long || ListVertices(spread)) layout.evidence = Evidence::kLikely;
  if (layout.has_header && NamesEnds(KeysOf(rows[0]), NamedEnds::kPlain))
    layout.evidence = std::min(layout.evidence, Evidence::kPossible);
  return layout;
}

absl::StatusOr<ListLayout> FindListLayout(const Text& text,
                                          const ImportOptions& all) {
  if (HasChosenEnds(all)) return FindChosenLists(text, all);
  const TableOptions& options = all.table;
  if (const Preview lines(text, kNoDelimiter);
      !lines.rows().empty() && options.delimiter.empty() && !text.delimiter) {
    // Any notes of the form "key: value" would fit, but name nothing twice.
    if (const auto spread = SpreadAll(lines.rows(), {ListForm::kMarked})) {
      return ListLayout{
          ListForm::kMarked, false, lines.rows()[0].line,
          HasRepeatedName(*spread) ? Evidence::kStrong : Evidence::kLikely};
    }
  }
  const Preview preview(text, options.delimiter);
  std::span<const Row> rows = preview.rows();
  if (rows.empty()) return ListLayout();
  const bool is_headed = IsListHeader(rows[0]);
  const std::vector<NamedEnds> pairs = FindNamedEnds(KeysOf(rows[0]));
  const bool names_ends = !pairs.empty() &&
                          pairs[0].rank <= NamedEnds::kUsual &&
                          !pairs[0].numbered;
  ListLayout layout = {
      .has_header = options.header.value_or(is_headed || names_ends),
      .first_line = rows[0].line};
  if (layout.has_header) rows = rows.subspan(1);
  layout.evidence = EvidenceOfLists(rows);
  if (const auto spread = SpreadAll(rows, {ListForm::kOneCell})) {
    const bool has_lists = std::ranges::any_of(
        *spread, [](const Row& row) { return row.width > 2; });
    if (has_lists && (is_headed || ListVertices(*spread)) &&
        ColumnProfile(rows, 0).distinct.size() == rows.size()) {
      layout.form = ListForm::kOneCell;
      layout.evidence = is_headed ? Evidence::kStrong : Evidence::kLikely;
    }
  }
  if (is_headed && layout.evidence == Evidence::kLikely)
    layout.evidence = Evidence::kStrong;
  if (names_ends)
    layout.evidence = layout.form == ListForm::kOneCell ? Evidence::kPossible
                                                        : Evidence::kNone;
  return layout;
}

}  // namespace

Evidence WeighAdjacencyList(const Specimen& file) {
  // NetworkX says when it wrote them.
  static const RE2 kSigned(R"(#.*\n# GMT \w+ \w+ .*\n#.*\n)");
  re2::StringPiece start = file.text.Start();
  if (!HasChosenEnds(file.options) && RE2::Consume(&start, kSigned))
    return Evidence::kStrong;
  return FindListLayout(file.text, file.options)
      .value_or(ListLayout())
      .evidence;
}

absl::Status ReadAdjacencyList(Text& text, const ImportOptions& options,
                               GraphBuilder& graph) {
  LODE_ASSIGN_OR_RETURN(const ListLayout layout, FindListLayout(text, options));
  char delimiter = kNoDelimiter;
  if (layout.form != ListForm::kMarked) {
    LODE_ASSIGN_OR_RETURN(
        delimiter, ChooseDelimiter(text, options.table.delimiter, "delimiter"));
  }
  text.Detail("lists of neighbours");
  graph.ExpectRepeats();
  if (layout.form == ListForm::kCells &&
      AreBits(Preview(text, delimiter).rows())) {
    return text.Error(
        "it has just 0 and 1, but is not square; a matrix of two sides needs "
        "names for its rows and columns");
  }
  Row names;
  return RowReader(text, delimiter)
      .ForEach([&](const Row& row) -> absl::Status {
        if (row.commented ||
            row.line < layout.first_line + (layout.has_header ? 1 : 0))
          return absl::OkStatus();
        if (!Spread(row, layout, names) || names[0].empty()) {
          return text.ErrorAt(row.line,
                              "the row {} is not a vertex and its neighbours, "
                              "as those above are",
                              QuotedList(row.cells, 4));
        }
        LODE_ASSIGN_OR_RETURN(const auto name, NameIn(text, names, 0));
        const VertexId vertex = graph.AddVertex(name);
        for (size_t i = 1; i < names.width; ++i) {
          LODE_ASSIGN_OR_RETURN(const auto neighbor, NameIn(text, names, i));
          if (!neighbor.empty())
            graph.AddEdge(vertex, graph.AddVertex(neighbor));
        }
        return absl::OkStatus();
      });
}

}  // namespace lode
