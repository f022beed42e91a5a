#include "core/io/item_pairs.h"

#include <algorithm>
#include <array>
#include <optional>

#include <re2/re2.h>

#include "base/words.h"
#include "core/io/vertex_matcher.h"

namespace lode {
namespace {

using Keys = std::span<const std::string>;

std::optional<size_t> FindKey(Keys keys, const RE2& pattern) {
  const auto found = std::ranges::find_if(keys, [&](const std::string& key) {
    return RE2::FullMatch(key, pattern);
  });
  if (found == keys.end()) return std::nullopt;
  return found - keys.begin();
}

// A column that is plainly a vertex's comes before one that only might be.
std::optional<size_t> FindVertexKey(Keys keys) {
  static const RE2 kPlain("(vertex|node|gene|protein|orf)(id|name|symbol)?");
  static const RE2 kVague("id|name|symbol");
  const std::optional<size_t> plain = FindKey(keys, kPlain);
  return plain ? plain : FindKey(keys, kVague);
}

std::optional<size_t> FindItemKey(Keys keys) {
  static const RE2 kItem(
      "(item|term|goterm|annotation|condition|tag|keyword)(id|name)?");
  return FindKey(keys, kItem);
}

struct Columns {
  size_t vertex;
  size_t item;
  bool by_place;  // Nothing but its place says which holds the item.
};

absl::StatusOr<Columns> FindColumns(const Text& text, const Table& table,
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
  return Columns{*vertex, *item, by_place};
}

class PairReader {
 public:
  PairReader(Text& text, const Table& table, const Columns& columns,
             GraphBuilder& graph)
      : text_(text),
        table_(table),
        columns_(columns),
        graph_(graph),
        matcher_(graph.vertices()) {}

  absl::Status Read(const Row& row) {
    if (columns_.by_place && row.width > table_.first_column() + 2) {
      return text_.ErrorAt(row.line,
                           "the row has {} cells, and not a vertex and one "
                           "item; give `item_column` to say which is the item",
                           row.width);
    }
    LODE_ASSIGN_OR_RETURN(const auto name, NameIn(text_, row, columns_.vertex));
    LODE_ASSIGN_OR_RETURN(const auto item, NameIn(text_, row, columns_.item));
    if (name.empty() || columns_.item >= row.cells.size()) {
      return text_.ErrorAt(
          row.line, "the row {} has no {} in column {}",
          QuotedList(row.cells, 4), name.empty() ? "vertex" : "item",
          1 + (name.empty() ? columns_.vertex : columns_.item));
    }
    if (item.empty()) {
      blank_.Add(row.line);
    } else if (const auto vertex = matcher_.Match(name, row.line)) {
      graph_.AddItem(*vertex, item);
      if (std::ranges::count(kMissingMarks, item) > 0) missing_.Add(row.line);
      added_ = true;
    }
    return absl::OkStatus();
  }

  absl::Status Finish() {
    LODE_RETURN_IF_ERROR(matcher_.Report(text_));
    if (!added_) {
      return text_.Error("column {} is empty, so there are no items",
                         columns_.item + 1);
    }
    if (missing_.count > 0) {
      text_.Warn(
          "NA or the like was read as an item in {}, first on line {}, though "
          "it may mark a missing one",
          Counted(missing_.count, "row"), missing_.first_line);
    }
    if (blank_.count > 0) {
      text_.Warn("{} skipped for having no item, first on line {}",
                 Counted(blank_.count, "row"), blank_.first_line);
    }
    return absl::OkStatus();
  }

 private:
  Text& text_;
  const Table& table_;
  const Columns columns_;
  GraphBuilder& graph_;
  VertexMatcher matcher_;
  Occurrences blank_;
  Occurrences missing_;
  bool added_ = false;
};

}  // namespace

absl::Status ReadItemPairs(Text& text, const ItemPairsOptions& options,
                           GraphBuilder& graph) {
  const std::array<ColumnRole, 2> roles = {{
      {"vertex_column", options.vertex_column},
      {"item_column", options.item_column},
  }};
  // An item may be called anything, so only the vertex's column tells. A vertex
  // may be called "gene" or "name" too, and then its row is data.
  const auto recognizes = [&](Keys keys) {
    const std::optional<size_t> vertex = FindVertexKey(keys);
    if (!vertex) return false;
    if (FindItemKey(keys)) return true;
    return *vertex == 0 &&
           std::ranges::none_of(graph.vertices().Names(),
                                [&](std::string_view name) {
                                  return ColumnKey(name) == keys[0];
                                });
  };
  LODE_ASSIGN_OR_RETURN(Table table, Table::Open(text, {options.table, "items_",
                                                        roles, recognizes}));
  LODE_ASSIGN_OR_RETURN(const Columns columns, FindColumns(text, table, roles));
  PairReader reader(text, table, columns, graph);
  LODE_RETURN_IF_ERROR(
      table.ForEachRow([&](const Row& row) { return reader.Read(row); }));
  return reader.Finish();
}

}  // namespace lode
