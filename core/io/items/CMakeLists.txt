lode_library(lode_io_items
  SOURCES item_pairs.cc item_sets.cc json_items.cc vertex_matcher.cc vertex_table.cc
          vertex_values.cc
  PUBLIC lode_io_table
  PRIVATE nlohmann_json::nlohmann_json PkgConfig::libre2)
