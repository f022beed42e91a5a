// Formats that Lode does not read, and whose lines would pass for a table's.

#include <array>
#include <tuple>

#include "core/io/format_table.h"

namespace lode {

FormatList ForeignFormats() {
  static constexpr auto kForeign = std::to_array<Format>({
      {.what = "XML",
       .opening = R"((?i)\s*<(\?xml|!DOCTYPE|html|\w+\s+[\w:]+=["']))",
       .extensions = "xgmml xml"},
      {.what = "YAML", .extensions = "yaml yml"},
      {.what = "a pointer of Git LFS in place of its file",
       .opening = R"(version \S+git-lfs\S+\noid )"},
      {.what = "a DIMACS graph",
       .opening = R"(((c(\s.*)?)?\n)*p +[a-z]{2,} +\d+ +\d+ *\n)"},
      {.what = "GDF", .opening = R"((?i)\s*nodedef>)"},
      {.what = "UCINET's DL", .opening = R"((?i)\s*dl[\s,]+n[rcm]?\s*=\s*\d)"},
      {.what = "NetDraw's VNA", .opening = R"((?i)\s*\*(node|tie) data\s)"},
      {.what = "a Tulip graph", .opening = R"(\s*\(tlp\s)"},
      {.what = "a LEDA graph", .opening = R"((#.*\n)*LEDA\.GRAPH\s)"},
      {.what = "GraphStream's DGS", .opening = R"(DGS00\d\n)"},
      {.what = "an LGL graph", .extensions = "lgl"},
      {.what = "the Trivial Graph Format", .extensions = "tgf"},
      {.what = "an OBO ontology", .opening = R"(format-version: )"},
      {.what = "a molecule as Mol2, PDB or XYZ",
       .opening = R"((#.*\n|\s)*@<TRIPOS>)",
       .extensions = "mol2 pdb xyz"},
  });
  static const auto kListed = std::apply(
      [](const auto&... format) {
        return std::array{ListedFormat{0, format}...};
      },
      kForeign);
  return kListed;
}

}  // namespace lode
