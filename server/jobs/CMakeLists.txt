lode_library(lode_jobs
  SOURCES active_job.cc cohesion.cc job_queue.cc feeds.cc patterns.cc result_log.cc
          sharing.cc spec.cc stored_distances.cc thread.cc
  PUBLIC lode_datasets lode_search
  PRIVATE lode_cohesion lode_quantitative lode_sharing spdlog::spdlog)
