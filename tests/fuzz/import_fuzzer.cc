// Any bytes give a sound graph or an error that can be sent. LODE_FUZZ names
// the reader, and run.sh says how to run it.

#include <algorithm>
#include <array>
#include <cstdlib>
#include <string>
#include <vector>

#include <absl/strings/str_split.h>
#include <re2/re2.h>

#include "base/status.h"
#include "base/utf8.h"
#include "core/io/import.h"
#include "tests/support/zipped.h"

namespace lode {
namespace {

constexpr std::array<std::string_view, 8> kKeyedReaders = {
    "cyjs", "dot", "gexf", "gml", "graphml", "metis", "mtx", "paj"};

// A count of vertices that is within the limit, and would take the fuzzer long.
bool MayDeclareThousands(std::string_view text) {
  static const RE2 kCount(R"((^|\s|")0*[1-9]\d{3,7}($|\s|"))", RE2::Latin1);
  return RE2::PartialMatch(text, kCount);
}

std::vector<absl::StatusOr<Imported>> ReadAs(std::string_view reader,
                                             const std::string& bytes) {
  std::vector<std::string> parts =
      absl::StrSplit(bytes, absl::MaxSplits('~', 3));
  parts.resize(4);
  const InputFile file = {std::string("f.").append(reader), bytes};
  const InputFile path = {"edges.csv", "A,B\nB,C\n"};
  const auto items = [&](const ImportOptions& options) {
    return Import({{path}, file}, options);
  };
  if (reader == "items") {
    return {items({}), items({.item_separator = ";"}),
            items({.items_format = ItemsFormat::kGmt}),
            items({.items_format = ItemsFormat::kGaf})};
  }
  if (reader == "json" || reader == "gmx" || reader == "gene2go")
    return {items({})};
  if (reader == "gct" || reader == "geo") return {items({.above = 1})};
  if (reader == "zip") {
    const InputFile archive = {"f.zip", Zipped({{"a" + parts[0], parts[1]},
                                                {"b" + parts[2], parts[3]}})};
    return {Import({{archive}}, {}), Import({{path}, archive}, {})};
  }
  if (reader == "mitab.txt" || reader == "networkx.txt" ||
      reader == "cytoscape.txt") {
    return {Import({{file}}, {}), Import({{file}}, {.min_weight = 0.5}),
            Import({{file}}, {.edge_label_column = "k"})};
  }
  if (reader == "adjlist" || reader == "blocks.txt") {
    return {Import({{file}}, {}), Import({{file}}, {.min_weight = 1}),
            Import({{file}}, {.format = GraphFormat::kAdjacency,
                              .source_column = "2",
                              .target_column = "1"})};
  }
  if (reader == "properties") {
    return {Import({.graph = {{"g.lg", "t # A\nv 0 C\nt # B\nv 0 O\n"}},
                    .properties = file},
                   {})};
  }
  if (reader == "values") {
    return {items({.above = 1}),
            Import({.graph = {path}, .attributes = file}, {}),
            Import({.graph = {path}, .labels = file}, {})};
  }
  if (reader == "tu") {
    return {Import({{{"X_A.txt", parts[0]},
                     {"X_graph_indicator.txt", parts[1]},
                     {"X_node_labels.txt", parts[2]},
                     {"X_edge_labels.txt", parts[3]}}},
                   {})};
  }
  if (reader == "xlsx") {
    // Checksums would keep the fuzzer out of a zip, so its parts are zipped
    // here.
    const std::string workbook = Zipped(
        {{"xl/_rels/workbook.xml.rels", R"(<r><r Id="1" Target="s.xml"/></r>)"},
         {"xl/s.xml", parts[0]},
         {"xl/sharedStrings.xml", parts[1]},
         {"xl/styles.xml", parts[2]},
         {"xl/workbook.xml", parts[3]}});
    return {Import({{{"f.xlsx", workbook}}}, {}),
            Import({{path}, InputFile{"f.xlsx", workbook}}, {})};
  }
  if (reader == "csv") {
    return {Import({{file}}, {}),
            Import({{file}}, {.min_weight = 1,
                              .derive = {Centrality::kDegree},
                              .frame = "1d",
                              .frames = 2})};
  }
  if (std::ranges::count(kKeyedReaders, reader) > 0) {
    std::vector<absl::StatusOr<Imported>> results;
    for (const std::string& part : parts) {
      if (part.empty() || MayDeclareThousands(part)) continue;
      const ImportFiles files = {{{file.name, part}}};
      results.push_back(Import(files, {}));
      results.push_back(Import(files, {.min_weight = 1, .directed = true}));
      results.push_back(Import(files, {.label_attribute = "k",
                                       .items_attribute = "k",
                                       .item_separator = ";"}));
    }
    return results;
  }
  return {Import({{file}}, {})};
}

bool IsSound(const absl::StatusOr<Imported>& result) {
  if (!result.ok())
    return absl::IsInvalidArgument(result.status()) &&
           IsUtf8(Message(result.status()));
  const Graph& graph = result->graph;
  for (const NameTable* names :
       {&graph.vertex_names(), &graph.item_names(), &graph.vertex_label_names(),
        &graph.edge_label_names(), &graph.attribute_names(),
        &graph.graph_names()}) {
    for (uint32_t id = 0; id < names->size(); ++id) {
      if (!IsUtf8((*names)[id])) return false;
    }
  }
  return graph.vertex_count() > 0 && Graph::FromArrays(graph.arrays()).ok();
}

}  // namespace
}  // namespace lode

// RDKit loses the atom or bond that it was making when it rejects a record.
extern "C" const char* __lsan_default_suppressions() {
  return "leak:libRDKitFileParsers\nleak:libRDKitGraphMol\n";
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  // NOLINTNEXTLINE(concurrency-mt-unsafe): nothing sets a variable.
  static const char* const kReader = std::getenv("LODE_FUZZ");
  for (const auto& result : lode::ReadAs(kReader == nullptr ? "csv" : kReader,
                                         {data, data + size})) {
    if (!lode::IsSound(result)) std::abort();
  }
  return 0;
}
