#include "server/planning/outcomes.h"

#include <algorithm>
#include <optional>
#include <string_view>
#include <tuple>

#include <absl/strings/ascii.h>
#include <fmt/format.h>
#include <re2/re2.h>

#include "base/afford.h"
#include "core/graph/property.h"

namespace lode {
namespace {

// Fewer graphs on a side cannot make a pattern significant.
constexpr uint32_t kLeastSide = 4;

struct Candidate {
  auto merit() const { return std::tuple(has_two_values, is_named, side); }

  std::string rule;
  bool has_two_values;
  bool is_named;  // Like an outcome.
  uint32_t side;  // The graphs on its smaller side.
};

bool IsNamedLikeOutcome(std::string_view name) {
  static const re2::LazyRE2 kWords = {
      "(?i)(^|[^a-z])(y|class|label|target|outcome|result|response|hit)s?($|[^"
      "a-z])|"
      "activ|toxic|(ic|ec|ld)50"};
  return RE2::PartialMatch({name.data(), name.size()}, *kWords);
}

// Whether `value` says that something is not so, which `other` says is.
bool Denies(std::string_view value, std::string_view other) {
  static const re2::LazyRE2 kNo = {
      "(?i)n|no|f|false|neg(ative)?|-|inactive|decoy|control|low|non?[ "
      "_-].*|not[ _-].*"};
  const std::string lower = absl::AsciiStrToLower(std::string(value));
  return RE2::FullMatch(lower, *kNo) ||
         lower.ends_with(absl::AsciiStrToLower(std::string(other)));
}

// Of two values, the one that an assay would call positive, or else the rarer.
std::string_view Positive(std::string_view common, std::string_view rare) {
  const std::optional<double> first = ParseDecimal(common);
  const std::optional<double> second = ParseDecimal(rare);
  if (first && second) return *first > *second ? common : rare;
  return Denies(rare, common) ? common : rare;
}

std::optional<Candidate> CandidateOf(const Property& property) {
  const std::vector<Property::ValueCount> tally = property.Tally();
  const bool is_named = IsNamedLikeOutcome(property.name());
  if (tally.size() < 2) return std::nullopt;
  std::optional<std::vector<double>> numbers = property.Numbers();
  if (tally.size() == 2) {
    if (numbers && std::ranges::min(*numbers) == std::ranges::max(*numbers))
      return std::nullopt;
    return Candidate{fmt::format("{}={}", property.name(),
                                 Positive(tally[0].text, tally[1].text)),
                     true, is_named, tally[1].count};
  }
  if (!numbers) {
    if (!is_named) return std::nullopt;
    return Candidate{fmt::format("{}={}", property.name(), tally[1].text),
                     false, true, tally[1].count};
  }
  // Such as the number of the row.
  if (tally.size() == numbers->size() && std::ranges::is_sorted(*numbers) &&
      !is_named) {
    return std::nullopt;
  }
  std::ranges::sort(*numbers);
  const double median = (*numbers)[(numbers->size() - 1) / 2];
  const auto above = static_cast<uint32_t>(
      numbers->end() - std::ranges::upper_bound(*numbers, median));
  return Candidate{fmt::format("{}>{}", property.name(), median), false,
                   is_named, above};
}

}  // namespace

std::vector<ClassChoice> ClassChoices(const Graph& graph) {
  const uint32_t properties = graph.property_names().size();
  std::vector<Candidate> candidates;
  for (PropertyId id = 0; id < properties; ++id) {
    Afford();
    std::optional<Candidate> candidate = CandidateOf(Property(graph, id));
    if (candidate && candidate->side >= kLeastSide)
      candidates.push_back(*std::move(candidate));
  }
  std::ranges::stable_sort(candidates, std::greater(), &Candidate::merit);
  // In a wide table of descriptors, a few have two values by accident.
  const bool is_assay_table =
      5 * std::ranges::count(candidates, true, &Candidate::has_two_values) >=
      properties;
  std::vector<ClassChoice> choices;
  choices.reserve(candidates.size());
  for (Candidate& candidate : candidates) {
    choices.push_back({std::move(candidate.rule),
                       candidate.is_named || properties == 1 ||
                           (candidate.has_two_values && is_assay_table)});
  }
  std::ranges::stable_partition(choices, &ClassChoice::is_outcome);
  return choices;
}

}  // namespace lode
