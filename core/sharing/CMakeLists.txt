lode_library(lode_sharing
  SOURCES closure.cc coin.cc iss.cc list_search.cc prefix_tree.cc robin.cc
          root_links.cc
  PUBLIC lode_findings lode_graph lode_search)
