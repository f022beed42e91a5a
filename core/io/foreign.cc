#include "core/io/foreign.h"

#include <algorithm>
#include <array>
#include <string>
#include <string_view>

#include <re2/re2.h>

namespace lode {
namespace {

using namespace std::string_view_literals;

struct Binary {
  std::string_view what;
  std::string_view start;
};

constexpr std::array kBinaries = {
    Binary{"a zip archive or an Excel workbook", "PK\x03\x04"},
    Binary{"an old Excel workbook", "\xD0\xCF\x11\xE0"},
    Binary{"packed with xz",
           "\xFD"
           "7zXZ\0"sv},
    Binary{"packed with zstd", "\x28\xB5\x2F\xFD"},
    Binary{"packed with bzip2", "BZh91AY&SY"},
    Binary{"a PDF", "%PDF-"},
    Binary{"a Parquet file", "PAR1\x15"},
};

struct Written {
  std::string_view what;
  std::string_view extensions;  // Each between spaces.
  const char* opening;          // A pattern for the file's start, or null.
};

constexpr std::array kWritten = {
    Written{"XML", " graphml gexf xgmml xml ",
            R"(\s*<(\?xml|!DOCTYPE|graphml|gexf|html))"},
    Written{"JSON", " json jsonl cyjs ",
            R"(\s*(\{\s*("[^"\n]*"\s*:|\})|\[\s*[\[{]))"},
    Written{"GML", " gml ", R"(\s*((Creator|Version|#).*\s+)*graph\s*\[)"},
    Written{"DOT", " dot gv ", R"(\s*(strict )?(di)?graph[^\n,;]*\{)"},
    Written{"gSpan text", " lg gspan ",
            R"(\s*(#.*\s+)*(t (# *)?-?\d.*\s+)+v \d+ )"},
    Written{"a Pajek network", " paj ", R"(\s*\*([Vv]ertices|[Nn]etwork)\s)"},
    Written{"a Matrix Market file", " mtx ", "%%MatrixMarket"},
    Written{"a file of molecules", " sdf mol smi smiles ", nullptr},
    Written{"a GMT file", " gmt ", nullptr},
    Written{"a GAF file", " gaf ", "!gaf-version"},
};

absl::Status Refusal(const Text& text, std::string_view what) {
  return text.Error(
      "this is {}, which Lode does not read; save it as a table (CSV or TSV)",
      what);
}

}  // namespace

absl::Status RefuseForeignBytes(const Text& raw) {
  for (const Binary& format : kBinaries) {
    if (raw.content.starts_with(format.start)) return Refusal(raw, format.what);
  }
  return absl::OkStatus();
}

absl::Status RefuseForeignText(const Text& text) {
  const std::string extension = " " + text.Extension() + " ";
  for (const Written& format : kWritten) {
    re2::StringPiece start(text.content.data(),
                           std::min<size_t>(text.content.size(), 1 << 16));
    if (format.extensions.find(extension) != std::string_view::npos ||
        (format.opening != nullptr && RE2::Consume(&start, format.opening))) {
      return Refusal(text, format.what);
    }
  }
  return absl::OkStatus();
}

}  // namespace lode
