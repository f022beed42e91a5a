lode_library(lode_findings
  SOURCES chance.cc focus.cc holder_index.cc nearest_names.cc short_list.cc
          shuffles.cc sieve.cc surprise.cc tally.cc
          class_rule.cc class_shuffles.cc fisher.cc tarone.cc
  PUBLIC lode_graph lode_search
  PRIVATE absl::strings)
