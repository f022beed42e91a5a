#ifndef LODE_SERVER_TELEMETRY_METRICS_H_
#define LODE_SERVER_TELEMETRY_METRICS_H_

#include <cstdint>
#include <memory>
#include <string>

#include "lode/v1/job.pb.h"

namespace lode {

// The server's figures for Prometheus. Thread-safe.
class Metrics {
 public:
  // What is read only when it is asked for.
  struct Levels {
    uint64_t datasets = 0;
    uint64_t memory_budget_bytes = 0;
    uint64_t memory_used_bytes = 0;
    uint64_t store_bytes = 0;
    uint64_t backup_bytes = 0;
    uint64_t disk_free_bytes = 0;
    bool is_store_damaged = false;
  };

  Metrics();
  ~Metrics();

  // A job that comes or goes is in no state, JOB_STATE_UNSPECIFIED, before or
  // after.
  void MoveJob(v1::JobState from, v1::JobState to);
  void AddQueueTime(double seconds);
  void AddResults(uint64_t count);
  void AddStreamedBytes(uint64_t bytes);

  // In Prometheus's text format.
  std::string Render(const Levels& levels);

 private:
  struct Series;

  std::unique_ptr<Series> series_;
};

}  // namespace lode

#endif  // LODE_SERVER_TELEMETRY_METRICS_H_
