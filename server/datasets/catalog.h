#ifndef LODE_SERVER_DATASETS_CATALOG_H_
#define LODE_SERVER_DATASETS_CATALOG_H_

#include <cstddef>
#include <cstdint>
#include <list>
#include <map>
#include <memory>
#include <string>
#include <string_view>

#include <absl/status/statusor.h>

#include "base/memory_pool.h"
#include "base/mutex.h"
#include "core/graph/graph.h"
#include "lode/v1/dataset_service.pb.h"
#include "server/store/dataset_store.h"

namespace lode {

// The server's datasets, with the graphs last used kept in memory. Thread-safe.
class Catalog {
 public:
  // Keeps a dataset from being deleted. Must not outlive the catalog.
  class Lease {
   public:
    Lease(const Lease&) = delete;
    Lease& operator=(const Lease&) = delete;
    ~Lease();

    absl::StatusOr<std::shared_ptr<const Graph>> LoadGraph() const {
      return catalog_.LoadGraph(name_);
    }

    // To be used only while the lease lasts.
    DerivedStore Derived() const { return catalog_.store_.Derived(name_); }

   private:
    friend class Catalog;

    Lease(Catalog& catalog, std::string_view name)
        : catalog_(catalog), name_(name) {}

    Catalog& catalog_;
    const std::string name_;
  };

  // Graphs count against `memory`, of which the cache takes a quarter at most,
  // and gives way to any task. The arguments must outlive the catalog and its
  // graphs.
  static absl::StatusOr<std::unique_ptr<Catalog>> Open(Database& database,
                                                       MemoryPool& memory);

  size_t size() const;

  // Whether Add() would take the name now, so that an upload can fail early.
  absl::Status CheckNewName(std::string_view name) const;

  // Fills in the counts, the time and, if there is none, a name.
  absl::StatusOr<v1::Dataset> Add(v1::Dataset dataset, Graph graph);

  absl::StatusOr<v1::Dataset> Get(std::string_view name) const;
  absl::StatusOr<v1::ListDatasetsResponse> List(
      const v1::ListDatasetsRequest& request) const;
  absl::Status Delete(std::string_view name);

  absl::StatusOr<std::unique_ptr<Lease>> Borrow(std::string_view name);
  absl::StatusOr<std::shared_ptr<const Graph>> LoadGraph(std::string_view name);

 private:
  struct Entry {
    v1::Dataset dataset;  // Never changes.
    uint64_t leases = 0;  // Under the catalog's mutex, as is `graph`.
    std::weak_ptr<const Graph> graph;
    Mutex loading;  // Held to read or delete the stored graph. Taken first.
  };

  Catalog(Database& database, MemoryPool& memory)
      : store_(database), memory_(memory) {}

  absl::StatusOr<std::shared_ptr<Entry>> Find(std::string_view name) const
      ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);
  absl::StatusOr<std::shared_ptr<Entry>> LockAndFind(
      std::string_view name) const ABSL_LOCKS_EXCLUDED(mutex_);
  absl::StatusOr<std::string> MakeUpName()
      ABSL_EXCLUSIVE_LOCKS_REQUIRED(writing_);
  // Drops the oldest cached graph that nobody uses. False if there is none.
  bool DropIdleGraph() ABSL_LOCKS_EXCLUDED(mutex_);
  void Keep(const std::shared_ptr<const Graph>& graph)
      ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);

  DatasetStore store_;
  MemoryPool& memory_;

  // Held to add or delete, so that a name changes hands in one step while
  // readers wait for no disk. Taken before any other.
  Mutex writing_;
  mutable Mutex mutex_;
  std::map<std::string, std::shared_ptr<Entry>, std::less<>> entries_
      ABSL_GUARDED_BY(mutex_);
  // Last used first.
  std::list<std::shared_ptr<const Graph>> cache_ ABSL_GUARDED_BY(mutex_);
  const MemoryPool::Cache shrinker_{memory_,
                                    [this] { return DropIdleGraph(); }};
};

}  // namespace lode

#endif  // LODE_SERVER_DATASETS_CATALOG_H_
