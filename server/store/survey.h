#ifndef LODE_SERVER_STORE_SURVEY_H_
#define LODE_SERVER_STORE_SURVEY_H_

#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "server/store/database.h"
#include "server/store/inventory.h"
#include "server/store/salvage.h"

namespace lode {

// What is whole in a store that no server is using. It changes no file of the
// store, and keeps servers out while it lives.
class Survey {
 public:
  struct Finding {
    // A few words about it if it is whole, and else why it is not.
    absl::StatusOr<std::string> verdict;
    absl::StatusOr<std::string> record;
    const Database* source = nullptr;
  };

  // Reads all of it. Damage is no failure.
  static absl::StatusOr<std::unique_ptr<Survey>> Take(
      const std::filesystem::path& store);

  const std::map<Holding, Finding>& findings() const { return findings_; }
  size_t CountDamaged() const;
  // What is wrong with its files.
  const std::vector<std::string>& flaws() const { return flaws_; }
  // Whether they may have held something of which no trace is left.
  bool may_lack_more() const { return may_lack_more_; }

  // Makes a store of all that is whole in `folder`, which is missing or empty.
  absl::Status CarryTo(const std::filesystem::path& folder) const;

 private:
  explicit Survey(std::filesystem::path store) : store_(std::move(store)) {}

  // Damage becomes a flaw, and any other failure is returned.
  absl::Status NoteFlaw(const absl::Status& status);
  absl::Status ReadAsAServerWould();
  absl::Status ReadSalvage();
  bool MayTakeFromSalvage(const Holding& holding,
                          const absl::StatusOr<std::string>& record) const;
  absl::Status Judge(const Database& source, const Inventory& inventory);
  absl::Status BuildIn(const std::filesystem::path& folder) const;

  const std::filesystem::path store_;
  std::unique_ptr<StoreFolder> lock_;
  std::unique_ptr<Database> database_;  // If it opens.
  std::unique_ptr<Salvage> salvage_;    // If that was not enough.
  bool has_all_records_ = false;
  Inventory counters_;
  std::map<Holding, Finding> findings_;
  std::vector<std::string> flaws_;
  bool may_lack_more_ = false;
};

}  // namespace lode

#endif  // LODE_SERVER_STORE_SURVEY_H_
