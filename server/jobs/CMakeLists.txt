lode_library(lode_jobs
  SOURCES active_job.cc expiry.cc job_overseer.cc job_queue.cc job_run.cc pattern_source.cc scheduler.cc
  PUBLIC lode_planning
  PRIVATE lode_match)
