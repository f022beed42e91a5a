lode_library(lode_io
  SOURCES bytes/decode.cc bytes/gzip.cc bytes/text.cc bytes/xml.cc bytes/zip.cc formats.cc
          graphs/edge_table.cc graphs/frames.cc graphs/gml.cc graphs/graphml.cc
          graphs/gspan.cc graphs/property_graph.cc graphs/sif.cc graphs/tu.cc import.cc
          items/item_pairs.cc items/item_sets.cc items/json_items.cc
          items/vertex_matcher.cc items/vertex_table.cc items/vertex_values.cc
          molecules/molecules.cc table/delimiter.cc table/numbers.cc table/row_reader.cc
          table/table.cc table/workbook.cc
  PUBLIC lode_centrality lode_graph
  PRIVATE absl::time lode_rdkit nlohmann_json::nlohmann_json PkgConfig::libre2
          PkgConfig::libzip PkgConfig::utf8proc pugixml::pugixml ZLIB::ZLIB)
