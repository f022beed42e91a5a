add_subdirectory(collection)
add_subdirectory(single)

lode_library(lode_subgraph
  SOURCES collection_search.cc groundwork.cc gspan_search.cc reporter.cc single_search.cc subgraphs.cc
  PUBLIC lode_findings lode_subgraph_collection lode_subgraph_single)
