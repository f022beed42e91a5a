#include "server/check.h"

#include <cstdlib>
#include <string>

#include "base/status.h"
#include "base/words.h"
#include "server/store/survey.h"

namespace lode {
namespace {

constexpr int kDamageExit = 3;

void PrintFindings(const Survey& survey) {
  for (const auto& [holding, found] : survey.findings()) {
    if (found.verdict.ok()) {
      fmt::print("whole    {}: {}\n", holding.Title(), *found.verdict);
    } else {
      fmt::print("damaged  {}: {}\n", holding.Title(),
                 CauseOf(found.verdict.status()));
    }
  }
  for (const std::string& flaw : survey.flaws())
    fmt::print("damaged  files: {}\n", flaw);
  if (survey.may_lack_more()) {
    fmt::print(
        "What only the damaged files held cannot be named: a dataset or a job "
        "may be missing above, or stand as it was earlier.\n");
  }
}

// As in "2 datasets and 1 job".
std::string CountWhole(const Survey& survey) {
  uint64_t datasets = 0;
  uint64_t jobs = 0;
  for (const auto& [holding, found] : survey.findings()) {
    if (found.verdict.ok()) ++(holding.job > 0 ? jobs : datasets);
  }
  return fmt::format("{} and {}", Counted(datasets, "dataset"),
                     Counted(jobs, "job"));
}

bool IsWithin(const std::filesystem::path& inner,
              const std::filesystem::path& outer) {
  std::error_code error;
  const std::filesystem::path way = std::filesystem::relative(
      std::filesystem::absolute(inner, error), outer, error);
  return !way.empty() && *way.begin() != "..";
}

}  // namespace

absl::StatusOr<int> CheckStore(const std::filesystem::path& store) {
  LODE_ASSIGN_OR_RETURN(const auto survey, Survey::Take(store));
  PrintFindings(*survey);
  if (survey->flaws().empty() && survey->CountDamaged() == 0) {
    fmt::print("The store is sound, with {}.\n", CountWhole(*survey));
    return EXIT_SUCCESS;
  }
  fmt::print(
      "The store is damaged. --repair NEW_DIR makes a sound one of what is "
      "whole: {}.\n",
      CountWhole(*survey));
  return kDamageExit;
}

absl::StatusOr<int> RepairStore(const std::filesystem::path& store,
                                const std::filesystem::path& new_store) {
  if (!HoldsNothing(new_store) || IsWithin(new_store, store)) {
    return InvalidArgument(
        "--repair needs a folder outside the store that is missing or empty, "
        "not {}",
        new_store.string());
  }
  LODE_ASSIGN_OR_RETURN(const auto survey, Survey::Take(store));
  PrintFindings(*survey);
  LODE_RETURN_IF_ERROR(survey->CarryTo(new_store));
  fmt::print("The new store has {}; serve it with --data-dir {}\n",
             CountWhole(*survey), new_store.string());
  const bool has_all = survey->CountDamaged() == 0 && !survey->may_lack_more();
  return has_all ? EXIT_SUCCESS : kDamageExit;
}

}  // namespace lode
