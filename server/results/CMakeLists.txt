lode_library(lode_results
  SOURCES disk_set.cc earlier_work.cc feeds.cc fragment_filter.cc result_log.cc
          result_pages.cc result_traits.cc run_shelf.cc
  PUBLIC lode_access lode_datasets lode_search lode_telemetry
  PRIVATE PkgConfig::xxhash)
