lode_library(lode_jobs
  SOURCES active_job.cc expiry.cc job_queue.cc job_run.cc pattern_source.cc
          scheduler.cc thread.cc
  PUBLIC lode_kinds
  PRIVATE lode_match)
