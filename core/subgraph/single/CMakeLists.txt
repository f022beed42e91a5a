lode_library(lode_subgraph_single
  SOURCES images.cc levels.cc shard_group.cc
  PUBLIC lode_pattern)
