#ifndef LODE_SERVER_STORE_SALVAGE_H_
#define LODE_SERVER_STORE_SALVAGE_H_

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "server/store/database.h"

namespace lode {

// All that can be read of a store without its index: each sound table, and
// each whole record of its logs. Where something is lost, an older state shows.
// It lives in a temporary folder, and changes nothing of the store.
class Salvage {
 public:
  static absl::StatusOr<std::unique_ptr<Salvage>> Gather(
      const std::filesystem::path& store);

  Salvage(const Salvage&) = delete;
  Salvage& operator=(const Salvage&) = delete;
  ~Salvage();

  const Database& database() const { return *database_; }
  // The names of the tables that it had to leave out.
  const std::vector<std::string>& broken_tables() const {
    return broken_tables_;
  }

 private:
  explicit Salvage(std::filesystem::path path) : path_(std::move(path)) {}

  absl::Status IndexTables(const std::filesystem::path& store);
  absl::Status ReplayLogs(const std::filesystem::path& store) const;

  const std::filesystem::path path_;
  std::unique_ptr<Database> database_;
  std::vector<std::string> broken_tables_;
};

}  // namespace lode

#endif  // LODE_SERVER_STORE_SALVAGE_H_
