#include "server/store/dataset_store.h"

#include <bit>
#include <cstring>
#include <span>
#include <utility>

#include "base/status.h"
#include "base/words.h"

namespace lode {
namespace {

static_assert(std::endian::native == std::endian::little,
              "arrays are stored as they lie in memory");

constexpr std::string_view kDatasets = "dataset/";
constexpr std::string_view kLastDataset = "last_dataset";
constexpr size_t kChunkBytes = size_t{1} << 20;

std::string DatasetKey(std::string_view name) {
  return fmt::format("{}{}", kDatasets, name);
}

std::string GraphPrefix(std::string_view name) {
  return fmt::format("graph/{}/", name);
}

std::string ArrayPrefix(std::string_view name, std::string_view array) {
  return fmt::format("{}{}/", GraphPrefix(name), array);
}

absl::Status DamagedDataset(std::string_view name, std::string_view part) {
  return Error(absl::StatusCode::kDataLoss,
               "the store is damaged: dataset {} has a broken {}", Quoted(name),
               part);
}

// A chunk's key is the number of bytes from its start to the array's end. So
// the first, which has the highest, gives the size, and a missing one shows.
template <typename T>
void PutArray(const std::string& prefix, const std::vector<T>& array,
              Changes& changes) {
  std::string_view rest(reinterpret_cast<const char*>(array.data()),
                        std::span(array).size_bytes());
  for (; !rest.empty();
       rest.remove_prefix(std::min(rest.size(), kChunkBytes))) {
    changes.Put(prefix + KeyNumber(rest.size()), rest.substr(0, kChunkBytes));
  }
}

// False if the chunks do not fit one another.
template <typename T>
absl::StatusOr<bool> LoadArray(const Database& database,
                               const std::string& prefix,
                               std::vector<T>& array) {
  array.clear();
  std::span<std::byte> rest;
  bool fits = true;
  LODE_RETURN_IF_ERROR(
      database.Scan(prefix, {}, Database::Order::kFalling,
                    [&](std::string_view key, std::string_view chunk) {
                      const uint64_t left = ParseKeyNumber(key);
                      if (array.empty()) {
                        array.resize(left / sizeof(T));
                        rest = std::as_writable_bytes(std::span(array));
                      }
                      fits = left == rest.size() && chunk.size() <= left;
                      if (!fits) return false;
                      std::memcpy(rest.data(), chunk.data(), chunk.size());
                      rest = rest.subspan(chunk.size());
                      return true;
                    }));
  return fits && rest.empty();
}

}  // namespace

absl::Status DatasetStore::Put(const v1::Dataset& dataset, const Graph& graph) {
  Changes changes;
  // An earlier try that failed may have been written all the same.
  changes.DeleteAll(GraphPrefix(dataset.name()));
  changes.Put(DatasetKey(dataset.name()), dataset.SerializeAsString());
  Graph::Arrays::ForEach(
      graph.arrays(), [&](std::string_view array_name, const auto& array) {
        PutArray(ArrayPrefix(dataset.name(), array_name), array, changes);
      });
  return database_.Write(changes, Database::Sync::kYes);
}

absl::StatusOr<uint64_t> DatasetStore::NextNumber() {
  LODE_ASSIGN_OR_RETURN(const auto last, database_.Get(kLastDataset));
  const uint64_t number = ParseKeyNumber(last.value_or("")) + 1;
  Changes changes;
  changes.Put(kLastDataset, KeyNumber(number));
  LODE_RETURN_IF_ERROR(database_.Write(changes, Database::Sync::kNo));
  return number;
}

absl::StatusOr<std::vector<v1::Dataset>> DatasetStore::List() const {
  std::vector<v1::Dataset> datasets;
  absl::Status parsed;
  LODE_RETURN_IF_ERROR(database_.Scan(
      kDatasets, {}, Database::Order::kRising,
      [&](std::string_view name, std::string_view value) {
        if (!datasets.emplace_back().ParseFromString(std::string(value))) {
          parsed = DamagedDataset(name, "record");
        }
        return parsed.ok();
      }));
  LODE_RETURN_IF_ERROR(parsed);
  return datasets;
}

absl::StatusOr<Graph> DatasetStore::LoadGraph(std::string_view name) const {
  Graph::Arrays arrays;
  absl::Status status;
  Graph::Arrays::ForEach(arrays, [&](std::string_view array_name, auto& array) {
    if (!status.ok()) return;
    const absl::StatusOr<bool> whole =
        LoadArray(database_, ArrayPrefix(name, array_name), array);
    status =
        whole.ok() && !*whole ? DamagedDataset(name, "array") : whole.status();
  });
  LODE_RETURN_IF_ERROR(status);
  absl::StatusOr<Graph> graph = Graph::FromArrays(std::move(arrays));
  if (!graph.ok()) return DamagedDataset(name, "graph");
  return graph;
}

DerivedStore DatasetStore::Derived(std::string_view name) const {
  return {database_, GraphPrefix(name) + "derived/"};
}

absl::Status DatasetStore::Delete(std::string_view name) {
  Changes changes(Changes::Need::kUrgent);
  changes.Delete(DatasetKey(name));
  changes.DeleteAll(GraphPrefix(name));
  LODE_RETURN_IF_ERROR(database_.Write(changes, Database::Sync::kYes));
  database_.Free(GraphPrefix(name));
  return absl::OkStatus();
}

}  // namespace lode
