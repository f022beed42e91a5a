#include <utility>
#include <vector>

#include <fmt/format.h>

#include "base/words.h"
#include "client/cli/kinds/kinds.h"

namespace lode {
namespace {

using Holds = Column::Holds;

// Those that follow a result's number.
template <typename Found>
std::vector<Cell> ScoreCells(const Found& found) {
  std::vector<Cell> cells;
  if (!found.has_surprise()) return cells;
  cells.emplace_back(fmt::format("{:.1f}", found.surprise()));
  if (found.has_adjusted_p_value()) {
    cells.emplace_back(fmt::format("{:.2g}", found.adjusted_p_value()));
  }
  return cells;
}

// A shortened list should not lose the item that says most.
template <typename Found>
Cell ItemsCell(const Found& found) {
  if (!found.has_rarest_item()) return Cell::Of(found.items());
  Cell cell;
  cell.entries = {Cell::Entry(found.rarest_item())};
  for (const std::string& item : found.items()) {
    if (item != found.rarest_item()) cell.entries.push_back(Cell::Entry(item));
  }
  return cell;
}

Record IssRecord(const v1::Result& result, uint64_t number) {
  const v1::Iss& iss = result.iss();
  std::vector<Cell> row = ScoreCells(iss);
  row.insert(row.begin(), Cell(std::to_string(number)));
  row.insert(row.end(), {ItemsCell(iss), Cell(Grouped(iss.edge_count())),
                         Cell::Of(iss.vertices())});
  return {row};
}

Record IssSetRecord(const v1::Result& result, uint64_t number) {
  const v1::IssSet& set = result.iss_set();
  std::vector<Cell> spanning = ScoreCells(set);
  if (set.has_balance()) spanning.emplace_back(Grouped(set.balance()));
  spanning.insert(spanning.begin(), Cell(std::to_string(number)));
  spanning.emplace_back(set.explicit_() ? "explicit" : "implicit");
  spanning.push_back(ItemsCell(set));
  Record record;
  for (const v1::Iss& iss : set.subgraphs()) {
    std::vector<Cell>& row = record.emplace_back(
        std::exchange(spanning, std::vector<Cell>(spanning.size())));
    row.emplace_back(Grouped(iss.edge_count()));
    row.push_back(Cell::Of(iss.vertices()));
  }
  return record;
}

// `found` is the result that `iss` is, or is part of.
template <typename Found>
void AddIssCells(const v1::Iss& iss, const Found& found, CsvWriter& csv) {
  csv.Count(iss.edge_count()).Count(iss.vertices_size());
  csv.List(iss.items()).List(iss.vertices());
  if (!found.has_surprise()) return;
  csv.Real(found.surprise())
      .Count(found.holders())
      .Real(found.expected_edges())
      .Text(found.rarest_item());
  if (found.has_adjusted_p_value()) csv.Real(found.adjusted_p_value());
}

void IssCsv(const v1::Result& result, uint64_t number, CsvWriter& csv) {
  AddIssCells(result.iss(), result.iss(), csv.Count(number));
  csv.EndRow();
}

void IssSetCsv(const v1::Result& result, uint64_t number, CsvWriter& csv) {
  const v1::IssSet& set = result.iss_set();
  for (const v1::Iss& iss : set.subgraphs()) {
    csv.Count(number).Text(set.explicit_() ? "true" : "false");
    AddIssCells(iss, set, csv.List(set.items()));
    if (set.has_balance()) csv.Count(set.balance());
    csv.EndRow();
  }
}

template <typename Parameters>
void AddScoreColumns(const Parameters& given, Kind& kind) {
  const bool spans = kind.columns.front().spans;
  std::vector<Column> columns;
  if (given.rank() == v1::SHARING_RANK_SURPRISE) {
    columns.push_back({"SURPRISE", Holds::kNumber, spans});
    kind.csv_header += ",surprise,holders,expected_edges,rarest_item";
  }
  if (given.has_shuffles()) {
    columns.push_back({"P-VALUE", Holds::kNumber, spans});
    kind.csv_header += ",adjusted_p_value";
  }
  if (given.rank() == v1::SHARING_RANK_BALANCE) {
    columns.push_back({"BALANCE", Holds::kNumber, spans});
    kind.csv_header += ",balance";
  }
  kind.columns.insert(kind.columns.begin() + 1, columns.begin(), columns.end());
}

}  // namespace

Kind IssKind() {
  return {
      .name = "iss",
      .field = "iss",
      .summary = "Connected subgraphs whose vertices share items",
      .example =
          "examples/stress/edges.csv --items examples/stress/items.csv "
          "--min-items 2 --min-edges 2",
      .singular = "ISS",
      .plural = "ISSes",
      .columns = {{"   ISS", Holds::kNumber},
                  {"SHARED ITEMS", Holds::kList},
                  {"EDGES", Holds::kNumber},
                  {"VERTICES", Holds::kList}},
      .to_record = IssRecord,
      .csv_header = "iss,edge_count,vertex_count,items,vertices",
      .to_csv = IssCsv,
      .add_columns = [](const v1::JobSpec& spec,
                        Kind& kind) { AddScoreColumns(spec.iss(), kind); },
  };
}

Kind IssSetsKind() {
  return {
      .name = "iss-sets",
      .field = "iss_sets",
      .summary = "Separate subgraphs that all share the same items",
      .example =
          "examples/stress/edges.csv --items examples/stress/items.csv "
          "--min-items 2 --min-edges 2",
      .singular = "ISS set",
      .plural = "ISS sets",
      .columns = {{"  SET", Holds::kNumber, /*spans=*/true},
                  {"KIND    ", Holds::kWord, /*spans=*/true},
                  {"SHARED ITEMS", Holds::kList, /*spans=*/true},
                  {"EDGES", Holds::kNumber},
                  {"VERTICES OF EACH SUBGRAPH", Holds::kList}},
      .to_record = IssSetRecord,
      .csv_header =
          "set,explicit,set_items,edge_count,vertex_count,items,vertices",
      .to_csv = IssSetCsv,
      .add_columns = [](const v1::JobSpec& spec,
                        Kind& kind) { AddScoreColumns(spec.iss_sets(), kind); },
  };
}

}  // namespace lode
