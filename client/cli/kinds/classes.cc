#include "client/cli/kinds/classes.h"

#include <cmath>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "base/words.h"

namespace lode {
namespace {

// With two digits, however small it is.
std::string PowerOfTen(double exponent) {
  if (exponent > -3) return fmt::format("{:.2g}", std::pow(10, exponent));
  const double whole = std::floor(exponent - std::log10(0.995));
  return fmt::format("{:.1f}e{:.0f}", std::pow(10, exponent - whole), whole);
}

std::string AdjustedText(const v1::Pattern& pattern) {
  return pattern.adjusted_p_value() < 1e-300
             ? "<1e-300"
             : PowerOfTen(std::log10(pattern.adjusted_p_value()));
}

std::string OddsText(double ratio) {
  return ratio < 100 ? fmt::format("{:.3g}", ratio)
                     : fmt::format("{:.0f}", ratio);
}

std::string CountAndShare(uint32_t count, double share) {
  return fmt::format("{} {:>5.1f}%", Grouped(count), 100 * share);
}

template <typename T>
void ReplaceSizes(std::vector<T>& row, const std::vector<T>& added) {
  row.insert(row.erase(row.begin() + 1, row.begin() + 3), added.begin(),
             added.end());
}

}  // namespace

void AddClassColumns(const v1::JobSpec& spec, Kind& kind) {
  const v1::SubgraphsParameters& job = spec.subgraphs();
  if (job.class_().empty()) return;
  constexpr auto kNumber = Column::Holds::kNumber;
  std::vector<Column> added = {{"IN CLASS", kNumber},
                               {"OTHERS", kNumber},
                               {"ODDS RATIO", kNumber},
                               {"P-VALUE", kNumber}};
  kind.csv_header +=
      ",class_support,class_share,other_share,odds_ratio,p_value,log10_p_value";
  if (job.has_alpha() || job.has_shuffles()) {
    added.push_back({"ADJUSTED", kNumber});
    kind.csv_header += ",adjusted_p_value";
  }
  ReplaceSizes(kind.columns, added);
}

void AddClassCells(const v1::Pattern& pattern, Record& record) {
  if (!pattern.has_class_support()) return;
  std::vector<Cell> added = {
      Cell(CountAndShare(pattern.class_support(), pattern.class_share())),
      Cell(CountAndShare(pattern.support() - pattern.class_support(),
                         pattern.other_share())),
      Cell(OddsText(pattern.odds_ratio())),
      Cell(PowerOfTen(pattern.log10_p_value()))};
  if (pattern.has_adjusted_p_value()) added.emplace_back(AdjustedText(pattern));
  for (std::vector<Cell>& row : record) {
    ReplaceSizes(row, added);
    added.assign(added.size(), Cell());
  }
}

std::string ClassCaption(const v1::Pattern& pattern) {
  return fmt::format("{:.1f}% against {:.1f}%, p = {}",
                     100 * pattern.class_share(), 100 * pattern.other_share(),
                     PowerOfTen(pattern.log10_p_value()));
}

std::string ClassSentence(const v1::Pattern& pattern) {
  const double odds = pattern.odds_ratio();
  return fmt::format(
      "The odds ratio is {}, and the p-value {}, {}.",
      std::isinf(odds) ? "infinite" : OddsText(odds),
      PowerOfTen(pattern.log10_p_value()),
      pattern.has_adjusted_p_value()
          ? fmt::format("or {} once adjusted for all that were tested",
                        AdjustedText(pattern))
          : "not adjusted for the number of patterns");
}

void AddClassCsv(const v1::Pattern& pattern, CsvWriter& csv) {
  if (!pattern.has_class_support()) return;
  csv.Count(pattern.class_support());
  csv.Real(pattern.class_share()).Real(pattern.other_share());
  csv.Real(pattern.odds_ratio());
  csv.Real(pattern.p_value()).Real(pattern.log10_p_value());
  if (pattern.has_adjusted_p_value()) csv.Real(pattern.adjusted_p_value());
}

}  // namespace lode
