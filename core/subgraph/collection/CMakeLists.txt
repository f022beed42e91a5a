lode_library(lode_subgraph_collection
  SOURCES additions.cc candidates.cc covering.cc leg_filling.cc leg_list.cc map_filler.cc
          map_list.cc occurrences.cc precedents.cc reach.cc sightings.cc small_cover.cc
          small_graphs.cc symmetries.cc walk.cc
  PUBLIC lode_pattern)
