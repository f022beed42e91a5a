#include "server/store/dataset_store.h"

#include <algorithm>
#include <bit>
#include <cstring>
#include <span>
#include <utility>

#include "base/afford.h"
#include "base/status.h"
#include "base/words.h"

namespace lode {
namespace {

static_assert(std::endian::native == std::endian::little,
              "arrays are stored as they lie in memory");

constexpr size_t kChunkBytes = size_t{1} << 20;

// A chunk's key is the number of bytes from its start to the array's end. So
// the first, which has the highest, gives the size, and a missing one shows.
// It writes `changes` whenever they hold a chunk's worth.
absl::Status PutArray(Database& database, const std::string& prefix,
                      std::string_view rest, Changes& changes) {
  while (!rest.empty()) {
    const std::string_view chunk = rest.substr(0, kChunkBytes);
    changes.Put(prefix + KeyNumber(rest.size()), chunk);
    rest.remove_prefix(chunk.size());
    if (changes.size_bytes() < kChunkBytes) continue;
    LODE_RETURN_IF_ERROR(database.Write(changes, Database::Sync::kNo));
    changes.Clear();
  }
  return absl::OkStatus();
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
                        array = Filled<T>(left / sizeof(T));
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

uint64_t StoredBytes(const Graph::Arrays& arrays) {
  uint64_t bytes = 0;
  Graph::Arrays::ForEach(arrays, [&](std::string_view, const auto& array) {
    bytes += std::span(array).size_bytes();
  });
  return bytes;
}

}  // namespace

absl::Status BrokenDataset(std::string_view name, std::string_view part) {
  return Damaged(fmt::format("dataset {} has a broken {}", Quoted(name), part));
}

absl::Status DatasetStore::Put(const v1::Dataset& dataset, const Graph& graph) {
  v1::Dataset record = dataset;
  record.set_size_bytes(StoredBytes(graph.arrays()));
  // A batch holds up to two chunks, and doubles its room as it grows.
  Afford(4 * std::min<uint64_t>(record.size_bytes(), kChunkBytes));
  LODE_RETURN_IF_ERROR(database_.CheckRoomFor(record.size_bytes()));
  const auto held = database_.Hold();
  absl::Status written = Write(record, graph);
  if (!written.ok()) Delete(dataset.name()).IgnoreError();
  return written;
}

// The graph goes in small batches, and the last has the record, without which
// there is no dataset.
absl::Status DatasetStore::Write(const v1::Dataset& dataset,
                                 const Graph& graph) {
  const std::string& name = dataset.name();
  Changes changes;
  changes.Put(keys::Import(name), "");
  // An earlier try may have left something.
  bool is_clear = true;
  const absl::Status looked = database_.Scan(
      keys::GraphPrefix(name), {}, Database::Order::kRising,
      [&](std::string_view, std::string_view) { return is_clear = false; });
  if (!looked.ok() || !is_clear) changes.DeleteAll(keys::GraphPrefix(name));

  absl::Status status;
  Graph::Arrays::ForEach(
      graph.arrays(), [&](std::string_view array_name, const auto& array) {
        if (!status.ok()) return;
        status = PutArray(database_, keys::ArrayPrefix(name, array_name),
                          {reinterpret_cast<const char*>(array.data()),
                           std::span(array).size_bytes()},
                          changes);
      });
  LODE_RETURN_IF_ERROR(status);
  changes.Delete(keys::Import(name));
  changes.Put(keys::Dataset(name), dataset.SerializeAsString());
  return database_.Write(changes, Database::Sync::kYes);
}

absl::Status DatasetStore::DropUnfinished() {
  std::vector<std::string> names;
  LODE_RETURN_IF_ERROR(
      database_.Scan(keys::kImports, {}, Database::Order::kRising,
                     [&](std::string_view name, std::string_view) {
                       names.emplace_back(name);
                       return true;
                     }));
  for (const std::string& name : names) {
    // Release 0.1.0 knows no such marks, and may have taken the name since.
    LODE_ASSIGN_OR_RETURN(const auto record,
                          database_.Get(keys::Dataset(name)));
    if (!record) LODE_RETURN_IF_ERROR(Delete(name));
  }
  return absl::OkStatus();
}

absl::StatusOr<uint64_t> DatasetStore::NextNumber() {
  LODE_ASSIGN_OR_RETURN(const auto last, database_.Get(keys::kLastDataset));
  const uint64_t number = ParseKeyNumber(last.value_or("")) + 1;
  Changes changes;
  changes.Put(keys::kLastDataset, KeyNumber(number));
  LODE_RETURN_IF_ERROR(database_.Write(changes, Database::Sync::kNo));
  return number;
}

absl::StatusOr<std::vector<v1::Dataset>> DatasetStore::List() const {
  std::vector<v1::Dataset> datasets;
  absl::Status parsed;
  LODE_RETURN_IF_ERROR(database_.Scan(
      keys::kDatasets, {}, Database::Order::kRising,
      [&](std::string_view name, std::string_view value) {
        if (!datasets.emplace_back().ParseFromString(std::string(value))) {
          parsed = BrokenDataset(name, "record");
        }
        return parsed.ok();
      },
      Database::Cleared::kNever));
  LODE_RETURN_IF_ERROR(parsed);
  return datasets;
}

absl::StatusOr<Graph> DatasetStore::LoadGraph(std::string_view name) const {
  const auto broken = [&](std::string_view part) {
    return database_.NoteDamage(BrokenDataset(name, part));
  };
  LODE_ASSIGN_OR_RETURN(const auto record, database_.Get(keys::Dataset(name)));
  v1::Dataset dataset;
  if (!record || !dataset.ParseFromString(*record)) return broken("record");
  Graph::Arrays arrays;
  absl::Status status;
  Graph::Arrays::ForEach(arrays, [&](std::string_view array_name, auto& array) {
    if (!status.ok()) return;
    const absl::StatusOr<bool> whole =
        LoadArray(database_, keys::ArrayPrefix(name, array_name), array);
    status = whole.ok() && !*whole ? broken("array") : whole.status();
  });
  LODE_RETURN_IF_ERROR(status);
  // An array that is lost whole looks like an empty one.
  if (StoredBytes(arrays) != dataset.size_bytes()) return broken("graph");
  absl::StatusOr<Graph> graph = Graph::FromArrays(std::move(arrays));
  if (!graph.ok()) return broken("graph");
  return graph;
}

DerivedStore DatasetStore::Derived(std::string_view name) const {
  return {database_, keys::GraphPrefix(name) + "derived/"};
}

absl::Status DatasetStore::Delete(std::string_view name) {
  Changes changes(Changes::Need::kUrgent);
  changes.Delete(keys::Dataset(name));
  changes.Delete(keys::Import(name));
  changes.DeleteAll(keys::GraphPrefix(name));
  LODE_RETURN_IF_ERROR(database_.Write(changes, Database::Sync::kYes));
  database_.Free(keys::GraphPrefix(name));
  return absl::OkStatus();
}

}  // namespace lode
