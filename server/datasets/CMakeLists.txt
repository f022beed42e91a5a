lode_library(lode_datasets
  SOURCES catalog.cc elements.cc fragments.cc generate.cc
          import_options.cc item_distances.cc report.cc requests.cc subgraph.cc upload.cc
  PUBLIC lode_chemistry lode_io lode_search lode_store
  PRIVATE lode_cohesion PkgConfig::xxhash)
