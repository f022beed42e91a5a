lode_library(lode_subgraph_collection
  SOURCES covering.cc leg_list.cc walk.cc
  PUBLIC lode_pattern)
