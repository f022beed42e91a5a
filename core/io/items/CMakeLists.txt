lode_library(lode_io_items
  SOURCES annotations.cc attributes.cc expression.cc gaf.cc gene2go.cc gene_sets.cc gmt.cc
          gmx.cc graph_properties.cc item_lists.cc item_pairs.cc json_items.cc labels.cc matrix.cc
          number_columns.cc vertex_matcher.cc vertex_table.cc
  PUBLIC lode_io_table
  PRIVATE nlohmann_json::nlohmann_json PkgConfig::libre2)
