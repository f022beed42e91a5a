#ifndef LODE_SERVER_STORE_DATASET_STORE_H_
#define LODE_SERVER_STORE_DATASET_STORE_H_

#include <string>
#include <string_view>
#include <vector>

#include <absl/status/statusor.h>

#include "core/graph/graph.h"
#include "lode/v1/dataset.pb.h"
#include "server/store/database.h"
#include "server/store/derived_store.h"

namespace lode {

// DATA_LOSS, for a `part` of a dataset.
absl::Status BrokenDataset(std::string_view name, std::string_view part);

// Datasets and their graphs on disk. Thread-safe. A name has no "/" in it.
class DatasetStore {
 public:
  // `database` must outlive the store.
  explicit DatasetStore(Database& database) : database_(database) {}

  // All of it or nothing. The name must be free.
  absl::Status Put(const v1::Dataset& dataset, const Graph& graph);
  // Deletes what a crash has left of any Put(). Not during one.
  absl::Status DropUnfinished();

  // Counts from 1, across restarts. Calls must come one at a time.
  absl::StatusOr<uint64_t> NextNumber();

  absl::StatusOr<std::vector<v1::Dataset>> List() const;
  absl::StatusOr<Graph> LoadGraph(std::string_view name) const;

  DerivedStore Derived(std::string_view name) const;

  // Gives back its space too, which can take a while. Not during a Put().
  absl::Status Delete(std::string_view name);

 private:
  absl::Status Write(const v1::Dataset& dataset, const Graph& graph);

  Database& database_;
};

}  // namespace lode

#endif  // LODE_SERVER_STORE_DATASET_STORE_H_
