#ifndef LODE_CORE_IO_ITEM_PAIRS_H_
#define LODE_CORE_IO_ITEM_PAIRS_H_

#include <string>

#include <absl/status/status.h>

#include "core/graph/builder.h"
#include "core/io/table.h"
#include "core/io/text.h"

namespace lode {

struct ItemPairsOptions {
  TableOptions table;
  std::string vertex_column;
  std::string item_column;
};

// A vertex and one of its items to a row. The graph's vertices must be in.
absl::Status ReadItemPairs(Text& text, const ItemPairsOptions& options,
                           GraphBuilder& graph);

}  // namespace lode

#endif  // LODE_CORE_IO_ITEM_PAIRS_H_
