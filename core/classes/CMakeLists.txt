lode_library(lode_classes
  SOURCES classes.cc correction.cc descent.cc
  PUBLIC lode_subgraph)
