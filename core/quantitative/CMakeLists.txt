lode_library(lode_quantitative
  SOURCES columns.cc deltas.cc dense_ranges.cc part_search.cc parts.cc
          quantitative.cc results.cc symmetries.cc
  PUBLIC lode_findings lode_subgraph_single)
