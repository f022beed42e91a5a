// A vertex and one of its items to a row.

#include <algorithm>
#include <array>
#include <optional>
#include <vector>

#include <re2/re2.h>

#include "base/words.h"
#include "core/io/items/annotations.h"
#include "core/io/items/readers.h"
#include "core/io/items/vertex_matcher.h"
#include "core/io/items/vertex_table.h"
#include "core/io/table/columns.h"
#include "core/io/table/preview.h"
#include "core/io/table/profile.h"

namespace lode {
namespace {

using Keys = Table::Keys;

std::optional<size_t> FindItemKey(Keys keys) {
  static const RE2 kItem(
      "(item|term|goterm|annotation|condition|tag|keyword)(id|name)?");
  return FindKey(keys, kItem);
}

struct PairColumns {
  size_t vertex;
  size_t item;
  bool by_place;  // Nothing but its place says which holds the item.
  std::vector<size_t> qualifiers;  // In which NOT denies it.
};

absl::StatusOr<PairColumns> FindColumns(const Text& text, const Table& table,
                                        std::span<const ColumnRole, 2> roles) {
  LODE_ASSIGN_OR_RETURN(std::optional<size_t> vertex, table.Find(roles[0]));
  LODE_ASSIGN_OR_RETURN(std::optional<size_t> item, table.Find(roles[1]));
  const std::optional<size_t> named_vertex = FindVertexKey(table.keys());
  const std::optional<size_t> named_item = FindItemKey(table.keys());
  if (!vertex && named_vertex != item) vertex = named_vertex;
  if (!item && named_item != vertex) item = named_item;
  const bool by_place = !item;
  for (size_t column = table.first_column(); !vertex || !item; ++column) {
    if (column != vertex && column != item) (vertex ? item : vertex) = column;
  }
  if (vertex == item) {
    return text.Error("`vertex_column` and `item_column` are the same");
  }
  return PairColumns{*vertex, *item, by_place};
}

// The column of that name or, in a table of GO terms with no header, any other.
std::vector<size_t> FindQualifiers(const Text& text, const Table& table,
                                   const PairColumns& columns) {
  static const RE2 kQualifier("(go)?qualifiers?|negation|negated");
  std::vector<size_t> qualifiers;
  if (const auto named = FindKey(table.keys(), kQualifier)) {
    qualifiers = {*named};
  } else if (table.header().empty()) {
    constexpr size_t kMaxColumns = 8;
    const Preview preview(text, table.delimiter());
    if (!preview.rows().empty() &&
        std::ranges::any_of(preview.rows().back().cells, IsGoId)) {
      for (size_t i = 0; i < std::min(table.width(), kMaxColumns); ++i)
        qualifiers.push_back(i);
    }
  }
  std::erase(qualifiers, columns.vertex);
  std::erase(qualifiers, columns.item);
  return qualifiers;
}

// Columns that were taken for their place may be the other way round, or hold
// no items.
void CheckPlaces(Text& text, const Table& table, const ImportOptions& options,
                 const NameInterner& vertices, PairColumns& columns) {
  const Preview preview(text, table.delimiter());
  const std::span<const Row> rows = preview.RowsAfter(table.header_line());
  const auto matches = [&](size_t column) {
    return std::ranges::count_if(rows, [&](const Row& row) {
      return vertices.Find(row[column]).has_value();
    });
  };
  const ColumnProfile items(rows, columns.item);
  if (options.vertex_column.empty() && items.IsText() &&
      matches(columns.vertex) == 0 && items.Mostly(matches(columns.item))) {
    std::swap(columns.vertex, columns.item);
    text.Warn(
        "column {} was taken for the vertex, as it has the graph's names; "
        "`vertex_column` settles it",
        columns.vertex + 1);
  } else if (items.Mostly(items.fractions) &&
             items.Mostly(items.distinct.size())) {
    text.Warn(
        "each number in column {} was read as an item; if they are measures, "
        "give `above` or `below`, and else `item_column`",
        columns.item + 1);
  }
}

class PairReader {
 public:
  PairReader(Text& text, const Table& table, const PairColumns& columns,
             std::string_view separator, GraphBuilder& graph)
      : text_(text),
        table_(table),
        columns_(columns),
        separator_(separator),
        graph_(graph),
        matcher_(graph.vertices()),
        seen_(graph.vertices().size()) {}

  absl::Status Read(const Row& row) {
    if (columns_.by_place && row.width > table_.first_column() + 2) {
      return text_.ErrorAt(row.line,
                           "the row has {} cells, and not a vertex and one "
                           "item; give `item_column`, or `items_format` lists, "
                           "or for a matrix `above`",
                           row.width);
    }
    // A failed look-up in a workbook, which has been warned of.
    if (!text_.CheckCell(row.line, row[columns_.vertex]).ok())
      return absl::OkStatus();
    LODE_ASSIGN_OR_RETURN(const auto name, NameIn(text_, row, columns_.vertex));
    const std::string_view item = row[columns_.item];
    if (name.empty() ||
        (columns_.item >= row.cells.size() && !text_.delimiter)) {
      return text_.ErrorAt(
          row.line, "the row {} has no {} in column {}",
          QuotedList(row.cells, 4), name.empty() ? "vertex" : "item",
          1 + (name.empty() ? columns_.vertex : columns_.item));
    }
    // Where the column is a guess, only capitals deny, as a term's name may
    // start with "not".
    const auto denies = [&](size_t column) {
      return IsDenial(row[column]) && (columns_.qualifiers.size() == 1 ||
                                       row[column].starts_with("NOT"));
    };
    if (item.empty() || (item == "-" && table_.width() > 3)) {
      blank_.Add(row.line);
    } else if (std::ranges::any_of(columns_.qualifiers, denies)) {
      ++denials_;
    } else if (const auto vertex = matcher_.Match(name, row.line)) {
      LODE_RETURN_IF_ERROR(
          AddItems(text_, row, columns_.item, separator_, *vertex, graph_));
      Count(*vertex, item);
      if (std::ranges::count(kMissingMarks, item) > 0) missing_.Add(row.line);
    }
    return absl::OkStatus();
  }

  // Whether Read() takes two cells as they are, and looks at no other.
  bool ReadsOnlyPairs() const {
    return separator_.empty() && columns_.qualifiers.empty() &&
           (!columns_.by_place || table_.width() <= table_.first_column() + 2);
  }

  void Take(const PairRun& run) {
    for (size_t i = 0; i < run.size(); ++i) {
      const VertexId vertex = run.numbers[0][i];
      if (vertex == NameInterner::kUnknown) {
        matcher_.Match(run.names[0][i], run.line + i);
        continue;
      }
      matcher_.NoteMatch();
      if (run.numbers[1][i] == NameInterner::kUnknown) {
        graph_.AddItem(vertex, run.names[1][i]);
      } else {
        graph_.AddKnownItem(vertex, run.numbers[1][i]);
      }
      Count(vertex, run.names[1][i]);
    }
  }

  absl::Status Finish() {
    LODE_RETURN_IF_ERROR(matcher_.Report(text_));
    if (rows_ == 0) {
      return text_.Error("column {} is empty, so there are no items",
                         columns_.item + 1);
    }
    if (separator_.empty() && !has_repeats_ && 4 * list_like_ >= rows_) {
      text_.Warn(
          "each cell was read as one item, though many look like lists; "
          "`item_separator` splits them");
    }
    text_.WarnOf(
        missing_, "row",
        "with NA or the like as its item, which may mark a missing one");
    if (denials_ > 0) text_.Detail("{} left out", Counted(denials_, "NOT row"));
    text_.WarnOf(blank_, "row", "skipped for having no item");
    return absl::OkStatus();
  }

 private:
  void Count(VertexId vertex, std::string_view item) {
    ++rows_;
    if (has_repeats_) return;
    list_like_ += item.find_first_of(";,|") != std::string_view::npos ? 1 : 0;
    has_repeats_ = seen_[vertex];
    seen_[vertex] = true;
  }

  Text& text_;
  const Table& table_;
  const PairColumns& columns_;
  const std::string_view separator_;
  GraphBuilder& graph_;
  VertexMatcher matcher_;
  Occurrences blank_;
  Occurrences missing_;
  uint64_t rows_ = 0;
  uint64_t denials_ = 0;
  uint64_t list_like_ = 0;  // Rows whose item could be several.
  std::vector<bool> seen_;
  bool has_repeats_ = false;
};

}  // namespace

absl::Status ReadItemPairs(Text& text, const ImportOptions& options,
                           GraphBuilder& graph) {
  const std::array<ColumnRole, 2> roles = {{
      {"vertex_column", options.vertex_column},
      {"item_column", options.item_column},
  }};
  // An item may be called anything, so only the vertex's column tells. A vertex
  // may be called "gene" or "name" too, and then its row is data.
  const auto recognizes = [&](const Row& row, Keys keys) {
    const std::optional<size_t> vertex = FindVertexKey(keys);
    if (!vertex) return false;
    if (FindItemKey(keys)) return true;
    return *vertex == 0 && !graph.vertices().Find(row[0]);
  };
  // As "country,item" does. Taken as data, such a row would be skipped.
  const auto may_head = [&](const Row& row) {
    return FindItemKey(KeysOf(row)) == 1 && !graph.vertices().Find(row[0]);
  };
  text.not_delimiter = options.item_separator;
  LODE_ASSIGN_OR_RETURN(Table table,
                        Table::Open(text, {options.items_table, "items_", roles,
                                           recognizes, may_head}));
  LODE_ASSIGN_OR_RETURN(PairColumns columns, FindColumns(text, table, roles));
  if (columns.by_place)
    CheckPlaces(text, table, options, graph.vertices(), columns);
  columns.qualifiers = FindQualifiers(text, table, columns);
  PairReader reader(text, table, columns, options.item_separator, graph);
  const auto visit = [&](const Row& row) { return reader.Read(row); };
  const auto take = [&](const PairRun& run) {
    reader.Take(run);
    return true;
  };
  const ColumnPair pair = {
      {{columns.vertex, graph.vertices()}, {columns.item, graph.items()}}};
  LODE_RETURN_IF_ERROR(reader.ReadsOnlyPairs()
                           ? table.ForEachRunOrRow(pair, take, visit)
                           : table.ForEachRow(visit));
  return reader.Finish();
}

extern const Format kPairsFormat = {
    .name = "pairs",
    .what = "a table of pairs",
    .weigh = [](const Specimen&) { return Evidence::kPossible; },
    .options = "item_column",
    .read = ReadItemPairs};

}  // namespace lode
