lode_library(lode_centrality
  SOURCES centrality.cc
  PUBLIC lode_graph absl::function_ref
  PRIVATE lode_search)
