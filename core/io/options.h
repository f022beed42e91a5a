// What a user may say of an import. Each field is that of the same name in the
// API's ImportOptions, which says what it means; empty ones are not given.

#ifndef LODE_CORE_IO_OPTIONS_H_
#define LODE_CORE_IO_OPTIONS_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/centrality/centrality.h"
#include "core/graph/atoms.h"

namespace lode {

enum class GraphFormat {
  kTable,
  kSif,
  kGspan,
  kGraphml,
  kGml,
  kTu,
  kSdf,
  kSmiles,
  kGexf,
  kPajek,
  kDot,
  kMtx,
  kMetis,
  kJson,
  kAdjacency
};
enum class ItemsFormat {
  kPairs,
  kLists,
  kGmt,
  kGaf,
  kJson,
  kMatrix,
  kGmx,
  kGene2go
};

struct TableOptions {
  std::optional<bool> header;
  std::string delimiter;
  std::string sheet;
};

struct ImportOptions {
  std::string encoding;

  std::optional<GraphFormat> format;
  TableOptions table;
  std::string source_column;
  std::string target_column;
  std::string edge_label_column;
  std::string weight_column;
  std::optional<double> min_weight;
  std::string name_attribute;
  std::string label_attribute;
  std::string items_attribute;

  std::optional<ItemsFormat> items_format;
  TableOptions items_table;
  std::string vertex_column;
  std::string item_column;
  std::string item_separator;
  std::optional<double> above;
  std::optional<double> below;

  TableOptions attributes_table;
  std::vector<std::string> columns;
  TableOptions labels_table;
  std::string label_column;

  std::vector<Centrality> derive;
  std::string time_column;
  std::string frame;
  std::optional<uint32_t> frames;

  std::string smiles_column;
  std::string name_column;

  std::optional<AtomLabels> atom_labels;
  bool largest_fragment = false;

  TableOptions properties_table;

  bool directed = false;
};

}  // namespace lode

#endif  // LODE_CORE_IO_OPTIONS_H_
