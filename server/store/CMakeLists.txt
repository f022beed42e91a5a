lode_library(lode_store
  SOURCES database.cc dataset_store.cc derived_store.cc job_store.cc result_run.cc
  PUBLIC lode_graph lode_messages absl::function_ref
  PRIVATE PkgConfig::rocksdb)
