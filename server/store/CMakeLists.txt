lode_library(lode_store
  SOURCES database.cc dataset_store.cc derived_store.cc folder.cc job_store.cc
          result_run.cc
  PUBLIC lode_graph lode_messages absl::function_ref
  PRIVATE lode_search PkgConfig::rocksdb)
target_compile_definitions(lode_store PRIVATE LODE_VERSION="${PROJECT_VERSION}")
