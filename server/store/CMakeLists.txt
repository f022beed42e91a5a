lode_library(lode_store
  SOURCES audit.cc backup.cc changes.cc database.cc database_replace.cc
          dataset_store.cc derived_store.cc disk.cc folder.cc inventory.cc job_store.cc
          journal.cc keeper.cc keys.cc result_run.cc rocks.cc rocks_connection.cc
          salvage.cc seal.cc survey.cc
          watched_files.cc
  PUBLIC lode_graph lode_messages absl::function_ref
  PRIVATE lode_search lode_telemetry PkgConfig::rocksdb)
target_compile_definitions(lode_store PRIVATE LODE_VERSION="${PROJECT_VERSION}")
