lode_library(lode_match
  SOURCES match.cc pattern_tree.cc translation.cc tree_walk.cc
  PUBLIC lode_findings
  PRIVATE lode_pattern)
