lode_library(lode_graph
  SOURCES bands.cc builder.cc components.cc graph.cc names.cc planted.cc property.cc
          transactions.cc
  PUBLIC lode_base absl::flat_hash_map absl::flat_hash_set
  PRIVATE lode_search)
