#include <algorithm>
#include <iterator>

#include "base/words.h"
#include "client/cli/kinds/kinds.h"

namespace lode {
namespace {

using Holds = Column::Holds;

Record IssRecord(const v1::Result& result, uint64_t number) {
  const v1::Iss& iss = result.iss();
  return {{Cell(std::to_string(number)), Cell::Of(iss.items()),
           Cell(Grouped(iss.edge_count())), Cell::Of(iss.vertices())}};
}

Record IssSetRecord(const v1::Result& result, uint64_t number) {
  const v1::IssSet& set = result.iss_set();
  Record record;
  for (const v1::Iss& iss : set.subgraphs()) {
    record.push_back({Cell(), Cell(), Cell(), Cell(Grouped(iss.edge_count())),
                      Cell::Of(iss.vertices())});
  }
  if (record.empty()) return record;
  record[0][0] = Cell(std::to_string(number));
  record[0][1] = Cell(set.explicit_() ? "explicit" : "implicit");
  record[0][2] = Cell::Of(set.items());
  return record;
}

void EndIssRow(const v1::Iss& iss, CsvWriter& csv) {
  csv.Count(iss.edge_count()).Count(iss.vertices_size());
  csv.List(iss.items()).List(iss.vertices()).EndRow();
}

void IssCsv(const v1::Result& result, uint64_t number, CsvWriter& csv) {
  EndIssRow(result.iss(), csv.Count(number));
}

void IssSetCsv(const v1::Result& result, uint64_t number, CsvWriter& csv) {
  const v1::IssSet& set = result.iss_set();
  for (const v1::Iss& iss : set.subgraphs()) {
    csv.Count(number).Text(set.explicit_() ? "true" : "false");
    EndIssRow(iss, csv.List(set.items()));
  }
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
  };
}

}  // namespace lode
