lode_library(lode_io
  SOURCES decode.cc delimiter.cc edge_table.cc formats.cc frames.cc gml.cc
          graphml.cc gspan.cc gzip.cc import.cc item_pairs.cc item_sets.cc
          json_items.cc molecules.cc numbers.cc property_graph.cc row_reader.cc
          sif.cc table.cc text.cc tu.cc vertex_matcher.cc vertex_table.cc
          vertex_values.cc workbook.cc xml.cc zip.cc
  PUBLIC lode_centrality lode_graph
  PRIVATE absl::time lode_rdkit nlohmann_json::nlohmann_json PkgConfig::libre2
          PkgConfig::libzip PkgConfig::utf8proc pugixml::pugixml ZLIB::ZLIB)
