#include "server/telemetry/metrics.h"

#include <unistd.h>

#include <fstream>
#include <map>

#include <absl/strings/ascii.h>
#include <absl/strings/strip.h>
#include <prometheus/counter.h>
#include <prometheus/gauge.h>
#include <prometheus/histogram.h>
#include <prometheus/registry.h>
#include <prometheus/text_serializer.h>

namespace lode {
namespace {

uint64_t ResidentBytes() {
  uint64_t mapped_pages = 0;
  uint64_t resident_pages = 0;
  std::ifstream("/proc/self/statm") >> mapped_pages >> resident_pages;
  return resident_pages * sysconf(_SC_PAGESIZE);
}

}  // namespace

struct Metrics::Series {
  Series() {
    auto& family = prometheus::BuildGauge()
                       .Name("lode_jobs")
                       .Help("Jobs in the store, by state.")
                       .Register(registry);
    for (int state = v1::JOB_STATE_QUEUED; state <= v1::JobState_MAX; ++state) {
      const std::string name = absl::AsciiStrToLower(
          absl::StripPrefix(v1::JobState_Name(state), "JOB_STATE_"));
      jobs[state] = &family.Add({{"state", name}});
    }
  }

  prometheus::Counter& Counter(const char* name, const char* help) {
    return prometheus::BuildCounter()
        .Name(name)
        .Help(help)
        .Register(registry)
        .Add({});
  }

  // Asking again gives the same gauge.
  void Set(const char* name, const char* help, uint64_t value) {
    prometheus::BuildGauge()
        .Name(name)
        .Help(help)
        .Register(registry)
        .Add({})
        .Set(static_cast<double>(value));
  }

  prometheus::Registry registry;
  std::map<int, prometheus::Gauge*> jobs;
  prometheus::Histogram& queue_time =
      prometheus::BuildHistogram()
          .Name("lode_job_queue_seconds")
          .Help("How long jobs waited to begin.")
          .Register(registry)
          .Add({}, prometheus::Histogram::BucketBoundaries{0.01, 0.1, 1, 10, 60,
                                                           600, 3600, 86400});
  prometheus::Counter& results =
      Counter("lode_results_total", "Results that jobs have stored.");
  prometheus::Counter& streamed =
      Counter("lode_streamed_bytes_total",
              "Bytes sent in streams of results and of progress.");
};

Metrics::Metrics() : series_(std::make_unique<Series>()) {}

Metrics::~Metrics() = default;

void Metrics::MoveJob(v1::JobState from, v1::JobState to) {
  if (series_->jobs.contains(from)) series_->jobs.at(from)->Decrement();
  if (series_->jobs.contains(to)) series_->jobs.at(to)->Increment();
}

void Metrics::AddQueueTime(double seconds) {
  series_->queue_time.Observe(seconds);
}

void Metrics::AddResults(uint64_t count) {
  series_->results.Increment(static_cast<double>(count));
}

void Metrics::AddStreamedBytes(uint64_t bytes) {
  series_->streamed.Increment(static_cast<double>(bytes));
}

std::string Metrics::Render(const Levels& levels) {
  series_->Set("lode_datasets", "Datasets in the store.", levels.datasets);
  series_->Set("lode_memory_budget_bytes",
               "What graphs, imports and jobs may take together.",
               levels.memory_budget_bytes);
  series_->Set("lode_memory_used_bytes", "What they take of that budget.",
               levels.memory_used_bytes);
  series_->Set("lode_memory_resident_bytes", "All the memory of the process.",
               ResidentBytes());
  series_->Set("lode_disk_store_bytes",
               "The size of the store's files, and of the backups on its disk.",
               levels.store_bytes);
  series_->Set("lode_disk_backup_bytes", "The size of those backups.",
               levels.backup_bytes);
  series_->Set("lode_store_damaged",
               "1 while the store is known to be damaged.",
               levels.is_store_damaged ? 1 : 0);
  series_->Set("lode_disk_free_bytes", "The room left on the store's disk.",
               levels.disk_free_bytes);
  return prometheus::TextSerializer().Serialize(series_->registry.Collect());
}

}  // namespace lode
