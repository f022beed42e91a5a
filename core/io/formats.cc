#include "core/io/formats.h"

#include <array>
#include <deque>
#include <string>
#include <string_view>

#include <re2/re2.h>

#include "core/io/readers.h"

namespace lode {
namespace {

using namespace std::string_view_literals;

struct Binary {
  std::string_view what;
  std::string_view start;
};

constexpr std::array kBinaries = {
    Binary{"a zip archive", "PK\x03\x04"},
    Binary{"an Excel workbook of before 2007, or with a password",
           "\xD0\xCF\x11\xE0"},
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
  std::optional<GraphFormat> graph_format;
  std::optional<ItemsFormat> items_format;
};

constexpr std::array kWritten = {
    Written{"GraphML", " graphml ", R"((?s)\s*<(.*<)?(\w+:)?graphml[\s>])",
            GraphFormat::kGraphml},
    Written{"XML", " gexf xgmml xml ", R"(\s*<(\?xml|!DOCTYPE|gexf|html))"},
    Written{"JSON",
            " json jsonl cyjs ",
            R"(\s*(\{\s*("[^"\n]*"\s*:|\})|\[\s*[\[{]))",
            {},
            ItemsFormat::kJson},
    Written{"GML", " gml ", R"(\s*((Creator|Version|#).*\s+)*graph\s*\[)",
            GraphFormat::kGml},
    Written{"DOT", " dot gv ", R"(\s*(strict )?(di)?graph[^\n,;]*\{)"},
    Written{"a Pajek network", " paj ", R"(\s*\*([Vv]ertices|[Nn]etwork)\s)"},
    Written{"a Matrix Market file", " mtx ", "%%MatrixMarket"},
    Written{"SDF", " sdf sd mol ", R"((.*\n){3}[ \d]{6}.*V[23]000)",
            GraphFormat::kSdf},
    Written{"SMILES", " smi smiles ", nullptr, GraphFormat::kSmiles},
    Written{"a GMT file", " gmt ", nullptr, {}, ItemsFormat::kGmt},
    Written{"a GAF file",
            " gaf ",
            R"((!.*\n)*!\s*gaf-version)",
            {},
            ItemsFormat::kGaf},
};

// The content comes first, as a name can mislead.
const Written* Recognize(const Text& text) {
  static const auto* const kOpenings = [] {
    auto* openings = new std::deque<RE2>();
    for (const Written& format : kWritten) {
      openings->emplace_back(format.opening == nullptr ? "" : format.opening);
    }
    return openings;
  }();
  for (size_t i = 0; i < kWritten.size(); ++i) {
    re2::StringPiece start = text.Start();
    if (kWritten[i].opening != nullptr && RE2::Consume(&start, (*kOpenings)[i]))
      return &kWritten[i];
  }
  const std::string extension = " " + text.Extension() + " ";
  for (const Written& format : kWritten) {
    if (format.extensions.find(extension) != std::string_view::npos)
      return &format;
  }
  return nullptr;
}

absl::Status Refusal(const Text& text, std::string_view what,
                     std::string_view purpose = "") {
  return text.Error(
      "this is {}, which Lode does not read{}; save it as a table (CSV or TSV)",
      what, purpose);
}

}  // namespace

absl::Status RefuseForeignBytes(const Text& raw) {
  for (const Binary& format : kBinaries) {
    if (raw.content.starts_with(format.start)) return Refusal(raw, format.what);
  }
  return absl::OkStatus();
}

absl::StatusOr<GraphFormat> FindGraphFormat(const Text& text,
                                            const ImportOptions& options) {
  if (options.format) return *options.format;
  if (const Written* written = Recognize(text)) {
    if (written->graph_format) return *written->graph_format;
    return Refusal(text, written->what, " as a graph");
  }
  if (!options.source_column.empty() || !options.target_column.empty() ||
      !options.edge_label_column.empty()) {
    return GraphFormat::kTable;
  }
  if (LooksLikeGspan(text)) return GraphFormat::kGspan;
  if (LooksLikeSif(text)) return GraphFormat::kSif;
  return LooksLikeSmilesTable(text) ? GraphFormat::kSmiles
                                    : GraphFormat::kTable;
}

absl::StatusOr<ItemsFormat> FindItemsFormat(const Text& text,
                                            const ImportOptions& options) {
  if (options.items_format) return *options.items_format;
  if (!options.item_column.empty()) return ItemsFormat::kPairs;
  if (const Written* written = Recognize(text)) {
    if (written->items_format) return *written->items_format;
    return Refusal(text, written->what, " as items");
  }
  if (options.above || options.below) return ItemsFormat::kMatrix;
  return !options.item_separator.empty() || LooksLikeLists(text)
             ? ItemsFormat::kLists
             : ItemsFormat::kPairs;
}

absl::Status RefuseOtherThanTable(const Text& text) {
  const Written* written = Recognize(text);
  return written == nullptr
             ? absl::OkStatus()
             : Refusal(text, written->what, " as labels or attributes");
}

}  // namespace lode
