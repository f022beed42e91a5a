// The table of formats: a line for each.

#include "core/io/format_table.h"

// Lists the Format that another file defines, which so needs no header.
#define LODE_FORMAT(number, definition)       \
  ListedFormat {                              \
    static_cast<int>(number), []() -> auto& { \
      extern const Format definition;         \
      return definition;                      \
    }()                                       \
  }

namespace lode {

FormatList GraphFormats() {
  static const ListedFormat kFormats[] = {
      LODE_FORMAT(GraphFormat::kTable, kEdgeTableFormat),
      LODE_FORMAT(GraphFormat::kSif, kSifFormat),
      LODE_FORMAT(GraphFormat::kGspan, kGspanFormat),
      LODE_FORMAT(GraphFormat::kGraphml, kGraphmlFormat),
      LODE_FORMAT(GraphFormat::kGml, kGmlFormat),
      LODE_FORMAT(GraphFormat::kTu, kTuFormat),
      LODE_FORMAT(GraphFormat::kSdf, kSdfFormat),
      LODE_FORMAT(GraphFormat::kSmiles, kSmilesFormat),
      LODE_FORMAT(GraphFormat::kGexf, kGexfFormat),
      LODE_FORMAT(GraphFormat::kPajek, kPajekFormat),
      LODE_FORMAT(GraphFormat::kDot, kDotFormat),
      LODE_FORMAT(GraphFormat::kMtx, kMtxFormat),
      LODE_FORMAT(GraphFormat::kMetis, kMetisFormat),
      LODE_FORMAT(GraphFormat::kJson, kJsonGraphFormat),
      LODE_FORMAT(GraphFormat::kAdjacency, kAdjacencyFormat),
  };
  return kFormats;
}

FormatList ItemsFormats() {
  static const ListedFormat kFormats[] = {
      LODE_FORMAT(ItemsFormat::kPairs, kPairsFormat),
      LODE_FORMAT(ItemsFormat::kLists, kListsFormat),
      LODE_FORMAT(ItemsFormat::kGmt, kGmtFormat),
      LODE_FORMAT(ItemsFormat::kGaf, kGafFormat),
      LODE_FORMAT(ItemsFormat::kJson, kJsonItemsFormat),
      LODE_FORMAT(ItemsFormat::kMatrix, kMatrixFormat),
      LODE_FORMAT(ItemsFormat::kGmx, kGmxFormat),
      LODE_FORMAT(ItemsFormat::kGene2go, kGene2goFormat),
  };
  return kFormats;
}

}  // namespace lode
