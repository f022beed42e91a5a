lode_library(lode_datasets
  SOURCES catalog.cc elements.cc generate.cc import_options.cc report.cc
          requests.cc subgraph.cc upload.cc
  PUBLIC lode_io lode_store)
