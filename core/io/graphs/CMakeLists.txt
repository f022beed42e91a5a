lode_library(lode_io_graphs
  SOURCES edge_table.cc frames.cc gml.cc graphml.cc gspan.cc property_graph.cc sif.cc
          tu.cc
  PUBLIC lode_io_table
  PRIVATE PkgConfig::libre2 PkgConfig::utf8proc pugixml::pugixml)
