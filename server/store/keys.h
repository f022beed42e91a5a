// The keys of the store, which docs/store.md describes.

#ifndef LODE_SERVER_STORE_KEYS_H_
#define LODE_SERVER_STORE_KEYS_H_

#include <cstdint>
#include <string>
#include <string_view>

namespace lode {

// Jobs are numbered from 1, and a job's id is its number in decimal.
using JobNumber = uint64_t;

// A number as eight bytes that sort as the numbers do.
constexpr size_t kKeyNumberBytes = 8;
std::string KeyNumber(uint64_t number);
uint64_t ParseKeyNumber(std::string_view bytes);

namespace keys {

constexpr std::string_view kDatasets = "dataset/";
constexpr std::string_view kGraphs = "graph/";
constexpr std::string_view kImports = "import/";
constexpr std::string_view kJobs = "job/";
constexpr std::string_view kResults = "results/";
constexpr std::string_view kLastDataset = "last_dataset";
constexpr std::string_view kLastJob = "last_job";

std::string Dataset(std::string_view name);
std::string Import(std::string_view name);
std::string GraphPrefix(std::string_view name);
std::string ArrayPrefix(std::string_view name, std::string_view array);

std::string Job(JobNumber number);
std::string Request(std::string_view request_id);
// Under it, a run's key is the offset of its last result, so that a seek to
// any offset finds the run that has it; and then the job's bytes up to there.
std::string ResultsPrefix(JobNumber number);
std::string CheckpointPrefix(JobNumber number);

// What keys have in common that are of no use without one another, such as
// those of one job's results.
std::string_view Family(std::string_view key);

// The first key after all that start with `prefix`.
std::string PastAll(std::string_view prefix);

}  // namespace keys
}  // namespace lode

#endif  // LODE_SERVER_STORE_KEYS_H_
