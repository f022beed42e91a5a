lode_library(lode_kinds
  SOURCES classes.cc cohesion.cc limbs.cc match.cc patterns.cc shard_round.cc sharing.cc spec.cc stored_distances.cc
  PUBLIC lode_findings lode_results
  PRIVATE lode_classes lode_cohesion lode_match lode_quantitative lode_sharing lode_subgraph)
