lode_library(lode_io
  SOURCES decode.cc delimiter.cc edge_table.cc foreign.cc gzip.cc import.cc
          item_pairs.cc row_reader.cc sif.cc table.cc text.cc vertex_matcher.cc
  PUBLIC lode_graph
  PRIVATE PkgConfig::libre2 PkgConfig::utf8proc ZLIB::ZLIB)
