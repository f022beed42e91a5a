lode_library(lode_pattern
  SOURCES growths.cc gspan.cc matcher.cc min_code.cc notation.cc ranked_graph.cc
          thresholds.cc
  PUBLIC lode_graph lode_search)
