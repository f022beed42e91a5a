lode_library(lode_subgraph
  SOURCES collection_search.cc covering.cc growths.cc gspan.cc images.cc
          leg_list.cc levels.cc matcher.cc min_code.cc notation.cc
          ranked_graph.cc reporter.cc shard_group.cc single_search.cc
          subgraphs.cc thresholds.cc
  PUBLIC lode_findings lode_graph lode_search)
