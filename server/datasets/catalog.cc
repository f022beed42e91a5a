#include "server/datasets/catalog.h"

#include <algorithm>
#include <utility>

#include <absl/strings/ascii.h>

#include "base/afford.h"
#include "base/guard.h"
#include "base/status.h"
#include "base/words.h"
#include "server/datasets/report.h"
#include "server/datasets/requests.h"

namespace lode {
namespace {

constexpr size_t kMaxDatasetNameBytes = 100;

bool IsValidName(std::string_view name) {
  return !name.empty() && name.size() <= kMaxDatasetNameBytes &&
         absl::ascii_isalnum(name.front()) &&
         std::ranges::all_of(name, [](char c) {
           return absl::ascii_isalnum(c) || c == '.' || c == '_' || c == '-';
         });
}

// A graph that this thread's task has made, whose memory from now on counts by
// itself, for as long as it lives.
std::shared_ptr<const Graph> Share(Graph graph, MemoryPool& memory) {
  auto account = std::make_shared<MemoryAccount>(memory);
  account->Exempt();
  account->Adopt(static_cast<int64_t>(graph.size_bytes()));
  return {new Graph(std::move(graph)),
          [account = std::move(account)](const Graph* held) mutable {
            const MemoryAccount::Scope uncounted(nullptr);
            delete held;
            account.reset();
          }};
}

}  // namespace

Catalog::Lease::~Lease() {
  const MutexLock lock(catalog_.mutex_);
  --catalog_.entries_.find(name_)->second->leases;
}

absl::StatusOr<std::unique_ptr<Catalog>> Catalog::Open(Database& database,
                                                       MemoryPool& memory) {
  std::unique_ptr<Catalog> catalog(new Catalog(database, memory));
  LODE_ASSIGN_OR_RETURN(const auto datasets, catalog->store_.List());
  const MutexLock lock(catalog->mutex_);
  for (const v1::Dataset& dataset : datasets) {
    catalog->entries_[dataset.name()] = std::make_shared<Entry>(dataset);
  }
  return catalog;
}

size_t Catalog::size() const {
  const MutexLock lock(mutex_);
  return entries_.size();
}

absl::Status Catalog::CheckNewName(std::string_view name) const {
  if (name.empty()) return absl::OkStatus();
  if (!IsValidName(name)) {
    return InvalidArgument(
        "the dataset's name, {}, must be up to {} ASCII letters, digits, dots, "
        "underscores and hyphens, and start with a letter or a digit",
        Quoted(name), kMaxDatasetNameBytes);
  }
  if (!Get(name).ok()) return absl::OkStatus();
  return Error(absl::StatusCode::kAlreadyExists,
               "there is already a dataset {}; delete it, or take another name",
               Quoted(name));
}

// Never the same twice, or an old job would seem to be of the new dataset.
absl::StatusOr<std::string> Catalog::MakeUpName() {
  for (;;) {
    LODE_ASSIGN_OR_RETURN(const uint64_t number, store_.NextNumber());
    std::string name = fmt::format("dataset-{}", number);
    if (!Get(name).ok()) return name;
  }
}

absl::StatusOr<v1::Dataset> Catalog::Add(v1::Dataset dataset, Graph graph) {
  const MutexLock writing(writing_);
  LODE_RETURN_IF_ERROR(CheckNewName(dataset.name()));
  if (dataset.name().empty()) {
    LODE_ASSIGN_OR_RETURN(*dataset.mutable_name(), MakeUpName());
  }
  *dataset.mutable_create_time() = Now();
  Describe(graph, dataset);
  LODE_RETURN_IF_ERROR(store_.Put(dataset, graph));

  const auto loaded = Share(std::move(graph), memory_);
  const MutexLock lock(mutex_);
  entries_[dataset.name()] = std::make_shared<Entry>(dataset, 0, loaded);
  Keep(loaded);
  return dataset;
}

absl::StatusOr<std::shared_ptr<Catalog::Entry>> Catalog::Find(
    std::string_view name) const {
  const auto found = entries_.find(name);
  if (found != entries_.end()) return found->second;
  return NotFound("there is no dataset {}", Quoted(name));
}

absl::StatusOr<std::shared_ptr<Catalog::Entry>> Catalog::LockAndFind(
    std::string_view name) const {
  const MutexLock lock(mutex_);
  return Find(name);
}

absl::StatusOr<v1::Dataset> Catalog::Get(std::string_view name) const {
  LODE_ASSIGN_OR_RETURN(const auto entry, LockAndFind(name));
  return entry->dataset;
}

absl::StatusOr<v1::ListDatasetsResponse> Catalog::List(
    const v1::ListDatasetsRequest& request) const {
  const PageTokens tokens("datasets");
  LODE_ASSIGN_OR_RETURN(const std::string first,
                        tokens.Read(request.page_token()));
  v1::ListDatasetsResponse page;
  PageBudget budget(request.page_size());
  const MutexLock lock(mutex_);
  for (auto at = entries_.lower_bound(first); at != entries_.end(); ++at) {
    if (!budget.Take(at->second->dataset)) {
      page.set_next_page_token(tokens.Make(at->first));
      break;
    }
    *page.add_datasets() = at->second->dataset;
  }
  return page;
}

absl::Status Catalog::Delete(std::string_view name) {
  const MutexLock writing(writing_);
  LODE_ASSIGN_OR_RETURN(const auto entry, LockAndFind(name));
  const MutexLock loading(entry->loading);
  {
    const MutexLock lock(mutex_);
    if (entry->leases > 0) {
      return FailedPrecondition(
          "dataset {} is in use by {}; cancel or wait first", Quoted(name),
          Counted(entry->leases, "job"));
    }
    entries_.erase(entry->dataset.name());
    cache_.remove(entry->graph.lock());
  }
  absl::Status deleted = store_.Delete(name);
  const MutexLock lock(mutex_);
  if (!deleted.ok()) entries_[entry->dataset.name()] = entry;
  return deleted;
}

absl::StatusOr<std::unique_ptr<Catalog::Lease>> Catalog::Borrow(
    std::string_view name) {
  const MutexLock lock(mutex_);
  LODE_ASSIGN_OR_RETURN(const auto entry, Find(name));
  ++entry->leases;
  return std::unique_ptr<Lease>(new Lease(*this, name));
}

absl::StatusOr<std::shared_ptr<const Graph>> Catalog::LoadGraph(
    std::string_view name) {
  LODE_ASSIGN_OR_RETURN(const auto entry, LockAndFind(name));
  const MutexLock loading(entry->loading);
  {
    const MutexLock lock(mutex_);
    if (Find(name).value_or(nullptr) != entry) {
      return NotFound("dataset {} has just been deleted", Quoted(name));
    }
    if (auto graph = entry->graph.lock()) {
      Keep(graph);
      return graph;
    }
  }
  const uint64_t bytes = entry->dataset.size_bytes();
  const MemoryAccount* const asker = MemoryAccount::Current();
  MemoryAccount reading(memory_, asker != nullptr
                                     ? asker->task()
                                     : MemoryAccount::Task::kRequest);
  const MemoryAccount::Scope counted(&reading);
  absl::StatusOr<Graph> stored = Guarded([&] {
    Afford(bytes);
    return store_.LoadGraph(name);
  });
  if (!stored.ok() && reading.overdrawn()) {
    return Error(absl::StatusCode::kResourceExhausted,
                 "dataset {} takes {}, and so {}", Quoted(name),
                 Bytes(static_cast<double>(bytes)),
                 LackOfMemory(reading, memory_));
  }
  LODE_RETURN_IF_ERROR(stored.status());
  auto graph = Share(*std::move(stored), memory_);
  const MutexLock lock(mutex_);
  entry->graph = graph;
  Keep(graph);
  return graph;
}

bool Catalog::DropIdleGraph() {
  const MutexLock lock(mutex_);
  const auto idle =
      std::find_if(cache_.rbegin(), cache_.rend(),
                   [](const auto& graph) { return graph.use_count() == 1; });
  if (idle == cache_.rend()) return false;
  cache_.erase(std::next(idle).base());
  return true;
}

// The latest graph stays even if it alone passes the cache's share: it is about
// to be mined.
void Catalog::Keep(const std::shared_ptr<const Graph>& graph) {
  cache_.remove(graph);
  size_t bytes = graph->size_bytes();
  cache_.remove_if([&](const std::shared_ptr<const Graph>& older) {
    bytes += older->size_bytes();
    return bytes > memory_.size() / 4;
  });
  cache_.push_front(graph);
}

}  // namespace lode
