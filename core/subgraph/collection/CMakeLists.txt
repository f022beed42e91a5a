lode_library(lode_subgraph_collection
  SOURCES additions.cc candidates.cc covering.cc leg_list.cc precedents.cc reach.cc
          sightings.cc walk.cc
  PUBLIC lode_pattern)
