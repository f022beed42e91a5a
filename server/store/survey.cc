#include "server/store/survey.h"

#include <algorithm>
#include <utility>

#include "base/status.h"
#include "server/store/audit.h"

namespace lode {

absl::StatusOr<std::unique_ptr<Survey>> Survey::Take(
    const std::filesystem::path& store) {
  std::unique_ptr<Survey> survey(new Survey(store));
  LODE_ASSIGN_OR_RETURN(survey->lock_, StoreFolder::Lock(store));
  if (HoldsNothing(store / kRocksFolder))
    return FailedPrecondition("there is no store in {}", store.string());
  LODE_RETURN_IF_ERROR(survey->NoteFlaw(survey->lock_->CheckFormat()));
  LODE_RETURN_IF_ERROR(survey->ReadAsAServerWould());
  if (!survey->has_all_records_ || survey->CountDamaged() > 0)
    LODE_RETURN_IF_ERROR(survey->ReadSalvage());
  return survey;
}

size_t Survey::CountDamaged() const {
  return std::ranges::count_if(
      findings_, [](const auto& found) { return !found.second.verdict.ok(); });
}

absl::Status Survey::NoteFlaw(const absl::Status& status) {
  if (!absl::IsDataLoss(status)) return status;
  flaws_.emplace_back(CauseOf(status));
  return absl::OkStatus();
}

absl::Status Survey::ReadAsAServerWould() {
  LODE_ASSIGN_OR_RETURN(const Audit audit, AuditJournals(store_));
  for (const auto& damage : {audit.index_damage, audit.log_damage})
    flaws_.insert(flaws_.end(), damage.begin(), damage.end());
  may_lack_more_ = !audit.log_damage.empty();
  if (!audit.Verdict().ok()) return absl::OkStatus();

  auto opened = Database::OpenToRead(store_);
  if (!opened.ok()) {
    may_lack_more_ = true;
    return NoteFlaw(opened.status());
  }
  database_ = *std::move(opened);
  LODE_RETURN_IF_ERROR(NoteFlaw(database_->VerifyTables()));
  const Inventory inventory = TakeInventory(*database_);
  LODE_RETURN_IF_ERROR(Judge(*database_, inventory));
  has_all_records_ = inventory.completeness.ok();
  return absl::OkStatus();
}

absl::Status Survey::ReadSalvage() {
  LODE_ASSIGN_OR_RETURN(salvage_, Salvage::Gather(store_));
  const size_t damaged = CountDamaged();
  LODE_RETURN_IF_ERROR(
      Judge(salvage_->database(), TakeInventory(salvage_->database())));
  if (!salvage_->broken_tables().empty() &&
      (!has_all_records_ || CountDamaged() < damaged))
    may_lack_more_ = true;
  // Else the store itself has told of them.
  if (database_ == nullptr) {
    for (const std::string& table : salvage_->broken_tables())
      flaws_.push_back(fmt::format("the table {} cannot be read", table));
  }
  return absl::OkStatus();
}

// Salvage may show an older state, and what was deleted. So it counts only
// where the store itself says nothing against it.
bool Survey::MayTakeFromSalvage(
    const Holding& holding, const absl::StatusOr<std::string>& record) const {
  if (database_ == nullptr) return true;
  const auto found = findings_.find(holding);
  if (found != findings_.end() && found->second.verdict.ok()) return false;
  const auto known = database_->Get(holding.RecordKey());
  return !known.ok() || (record.ok() && *known == *record);
}

absl::Status Survey::Judge(const Database& source, const Inventory& inventory) {
  counters_.last_job = std::max(counters_.last_job, inventory.last_job);
  counters_.last_dataset =
      std::max(counters_.last_dataset, inventory.last_dataset);
  for (const auto& [holding, record] : inventory.records) {
    if (&source != database_.get() && !MayTakeFromSalvage(holding, record))
      continue;
    Finding found = {Examine(source, holding, record), record, &source};
    if (!found.verdict.ok() && !absl::IsDataLoss(found.verdict.status()))
      return found.verdict.status();
    if (found.verdict.ok() || !findings_.contains(holding))
      findings_[holding] = std::move(found);
  }
  return absl::OkStatus();
}

absl::Status Survey::CarryTo(const std::filesystem::path& folder) const {
  absl::Status built = BuildIn(folder);
  std::error_code error;
  if (!built.ok()) std::filesystem::remove_all(folder / kRocksFolder, error);
  return built;
}

absl::Status Survey::BuildIn(const std::filesystem::path& folder) const {
  LODE_RETURN_IF_ERROR(Database::Build(folder, [&](Database& fresh) {
    for (const auto& [holding, found] : findings_) {
      if (!found.verdict.ok()) continue;
      LODE_RETURN_IF_ERROR(
          CopyHolding(*found.source, holding, found.record, fresh));
    }
    return CopyCounters(counters_, fresh);
  }));
  LODE_ASSIGN_OR_RETURN(const auto copy, Database::OpenToRead(folder));
  LODE_RETURN_IF_ERROR(copy->VerifyTables());
  LODE_RETURN_IF_ERROR(SealAsItIs(folder));
  return StoreFolder::WriteFormat(folder);
}

}  // namespace lode
