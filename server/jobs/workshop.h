#ifndef LODE_SERVER_JOBS_WORKSHOP_H_
#define LODE_SERVER_JOBS_WORKSHOP_H_

#include <cstdint>
#include <filesystem>

#include "base/memory_pool.h"
#include "core/search/parallel.h"
#include "server/store/job_store.h"
#include "server/telemetry/metrics.h"

namespace lode {

// For a job whose spec gives none. 0 is no limit.
struct JobDefaults {
  uint64_t max_results = 100'000'000;
  uint64_t max_result_bytes = 10'000'000'000;
  double expire_after_seconds = 0;
};

// What all of a server's jobs work with. Its parts must outlive them.
struct Workshop {
  JobStore& store;
  const ThreadPool& pool;
  MemoryPool& memory;
  Metrics& metrics;
  JobDefaults defaults;
  std::filesystem::path scratch_folder;  // For files that have no name.
};

}  // namespace lode

#endif  // LODE_SERVER_JOBS_WORKSHOP_H_
