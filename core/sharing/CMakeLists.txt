lode_library(lode_sharing
  SOURCES closure.cc coin.cc edge_sieve.cc excuses.cc iss.cc job.cc list_search.cc plan.cc
          prefix_tree.cc robin.cc root_links.cc scorer.cc shuffled.cc unfolder.cc
  PUBLIC lode_findings lode_graph lode_search)
