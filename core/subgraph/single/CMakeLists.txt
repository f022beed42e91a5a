lode_library(lode_subgraph_single
  SOURCES focus_tree.cc images.cc levels.cc openings.cc tree.cc walk.cc witnesses.cc working_domains.cc
  PUBLIC lode_pattern)
