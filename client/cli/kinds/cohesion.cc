#include <fmt/ranges.h>

#include "client/cli/kinds/kinds.h"

namespace lode {
namespace {

using Holds = Column::Holds;

Cell Score(double score) { return Cell(fmt::format("{:.4f}", score)); }

// With the lift after the result's number, if it has one.
template <typename Found>
Record WithLift(const Found& found, std::vector<Cell> row) {
  if (found.has_lift()) {
    row.insert(row.begin() + 1, {Cell(fmt::format("{:.2f}", found.lift())),
                                 Cell(fmt::format("{:.2g}", found.p_value()))});
  }
  return {row};
}

template <typename Found>
void EndWithLift(const Found& found, CsvWriter& csv) {
  if (found.has_lift()) csv.Real(found.lift()).Real(found.p_value());
  csv.EndRow();
}

void AddLiftColumns(const v1::JobSpec& spec, Kind& kind) {
  if (!spec.itemsets().has_shuffles() && !spec.rules().has_shuffles()) return;
  kind.columns.insert(
      kind.columns.begin() + 1,
      {{"LIFT", Holds::kNumber}, {"UNADJUSTED P", Holds::kNumber}});
  kind.csv_header += ",lift,p_value";
}

Record ItemsetRecord(const v1::Result& result, uint64_t number) {
  const v1::Itemset& set = result.itemset();
  Cell items;
  for (int i = 0; i < std::min(set.items_size(), set.frequencies_size()); ++i) {
    items.entries.push_back(
        fmt::format("{} ({})", Cell::Entry(set.items(i)), set.frequencies(i)));
  }
  return WithLift(set,
                  {Cell(std::to_string(number)), Score(set.cohesion()), items});
}

Record RuleRecord(const v1::Result& result, uint64_t number) {
  const v1::Rule& rule = result.rule();
  return WithLift(rule, {Cell(std::to_string(number)), Score(rule.confidence()),
                         Score(rule.cohesion()), Cell::Of(rule.body()),
                         Cell::Of(rule.head())});
}

void ItemsetCsv(const v1::Result& result, uint64_t number, CsvWriter& csv) {
  const v1::Itemset& set = result.itemset();
  csv.Count(number)
      .Real(set.cohesion())
      .Count(set.items_size())
      .List(set.items());
  csv.Text(fmt::format("{}", fmt::join(set.frequencies(), ";")));
  EndWithLift(set, csv);
}

void RuleCsv(const v1::Result& result, uint64_t number, CsvWriter& csv) {
  const v1::Rule& rule = result.rule();
  csv.Count(number).Real(rule.confidence()).Real(rule.cohesion());
  csv.List(rule.body()).List(rule.head());
  EndWithLift(rule, csv);
}

}  // namespace

Kind ItemsetsKind() {
  return {
      .name = "itemsets",
      .field = "itemsets",
      .summary = "Items that lie near one another",
      .example =
          "examples/street/edges.csv --items examples/street/items.csv "
          "--min-cohesion 0.5",
      .singular = "itemset",
      .plural = "itemsets",
      .columns = {{"ITEMSET", Holds::kNumber},
                  {"COHESION", Holds::kNumber},
                  {"ITEMS (FREQUENCY)", Holds::kList}},
      .to_record = ItemsetRecord,
      .csv_header = "itemset,cohesion,size,items,frequencies",
      .to_csv = ItemsetCsv,
      .add_columns = AddLiftColumns,
  };
}

Kind RulesKind() {
  return {
      .name = "rules",
      .field = "rules",
      .summary = "Where some items are, are others near?",
      .example =
          "examples/street/edges.csv --items examples/street/items.csv "
          "--min-cohesion 0.5 --min-confidence 0.8",
      .singular = "rule",
      .plural = "rules",
      .columns = {{"  RULE", Holds::kNumber},
                  {"CONFIDENCE", Holds::kNumber},
                  {"COHESION", Holds::kNumber},
                  {"WHERE THESE ARE", Holds::kList},
                  {"THESE ARE NEAR", Holds::kList}},
      .to_record = RuleRecord,
      .csv_header = "rule,confidence,cohesion,body,head",
      .to_csv = RuleCsv,
      .add_columns = AddLiftColumns,
  };
}

}  // namespace lode
