lode_library(lode_pattern
  SOURCES edge_kinds.cc embedder.cc growths.cc gspan.cc links.cc matcher.cc min_code.cc
          notation.cc parse.cc ranked_graph.cc rings.cc thresholds.cc type_index.cc
  PUBLIC lode_findings)
