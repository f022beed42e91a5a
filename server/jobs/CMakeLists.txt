lode_library(lode_jobs
  SOURCES active_job.cc cohesion.cc expiry.cc feeds.cc fingerprints.cc
          job_queue.cc job_run.cc patterns.cc result_log.cc result_pages.cc
          result_traits.cc scheduler.cc sharing.cc spec.cc stored_distances.cc
          thread.cc
  PUBLIC lode_datasets lode_search lode_telemetry
  PRIVATE lode_cohesion lode_quantitative lode_sharing lode_subgraph PkgConfig::xxhash)
