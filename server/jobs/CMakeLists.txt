lode_library(lode_jobs
  SOURCES active_job.cc job_queue.cc feeds.cc result_log.cc
          sharing.cc spec.cc thread.cc
  PUBLIC lode_datasets lode_search
  PRIVATE lode_sharing spdlog::spdlog)
