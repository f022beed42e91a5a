lode_library(lode_subgraph_single
  SOURCES focus_tree.cc images.cc levels.cc openings.cc search_plan.cc short_search.cc tree.cc
          walk.cc witnesses.cc working_domains.cc
  PUBLIC lode_pattern)
