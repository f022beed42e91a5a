#include "server/store/derived_store.h"

#include "base/status.h"

namespace lode {

absl::Status DerivedStore::Put(
    std::string_view table, size_t count,
    absl::FunctionRef<bool(size_t, std::string&)> fill) const {
  constexpr size_t kBatchBytes = size_t{256} << 10;
  std::string bytes;
  for (size_t row = 0; row < count;) {
    Changes changes;
    for (size_t size = 0; row < count && size < kBatchBytes; ++row) {
      if (!fill(row, bytes)) return absl::OkStatus();
      changes.Put(fmt::format("{}{}/{}", prefix_, table, KeyNumber(row)),
                  bytes);
      size += bytes.size();
    }
    LODE_RETURN_IF_ERROR(database_.Write(changes, Database::Sync::kNo));
  }
  return absl::OkStatus();
}

absl::Status DerivedStore::Scan(
    std::string_view table,
    absl::FunctionRef<bool(size_t, std::string_view)> visit) const {
  return database_.Scan(fmt::format("{}{}/", prefix_, table), {},
                        Database::Order::kRising,
                        [&](std::string_view key, std::string_view bytes) {
                          return visit(ParseKeyNumber(key), bytes);
                        });
}

}  // namespace lode
