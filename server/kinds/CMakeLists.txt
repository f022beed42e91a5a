lode_library(lode_kinds
  SOURCES cohesion.cc patterns.cc sharing.cc spec.cc stored_distances.cc
  PUBLIC lode_findings lode_results
  PRIVATE lode_cohesion lode_quantitative lode_sharing lode_subgraph)
