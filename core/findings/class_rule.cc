#include "core/findings/class_rule.h"

#include <algorithm>
#include <optional>
#include <string>

#include <fmt/ranges.h>

#include "base/afford.h"
#include "base/status.h"
#include "base/words.h"
#include "core/graph/property.h"

namespace lode {
namespace {

constexpr std::string_view kRuleSigns = "=<>";
constexpr size_t kMostValuesShown = 8;

struct ClassRule {
  bool Holds(double number, double limit) const {
    if (number == limit) return sign.ends_with('=');
    return sign.starts_with(number < limit ? '<' : '>');
  }
  bool is_equality() const { return sign.starts_with('='); }

  std::string_view name;
  std::string_view sign;
  std::string_view value;
};

std::string_view WithoutSpaces(std::string_view text) {
  while (text.starts_with(' ')) text.remove_prefix(1);
  while (text.ends_with(' ')) text.remove_suffix(1);
  return text;
}

ClassRule CutAt(std::string_view rule, size_t place) {
  const size_t length = rule.substr(place + 1).starts_with('=') ? 2 : 1;
  return {WithoutSpaces(rule.substr(0, place)), rule.substr(place, length),
          WithoutSpaces(rule.substr(place + length))};
}

// As in: "yes" (12), "no" (30)
std::string ValuesOf(const Property& property) {
  const std::vector<Property::ValueCount> tally = property.Tally();
  const auto numbers = property.Numbers();
  if (numbers && tally.size() > kMostValuesShown) {
    return fmt::format("from {} to {}", std::ranges::min(*numbers),
                       std::ranges::max(*numbers));
  }
  std::vector<std::string> shown;
  for (size_t i = 0; i < std::min(tally.size(), kMostValuesShown); ++i) {
    shown.push_back(
        fmt::format("{} ({})", Quoted(tally[i].text), Grouped(tally[i].count)));
  }
  if (tally.size() > shown.size()) shown.emplace_back("...");
  return shown.empty() ? "all missing"
                       : fmt::format("{}", fmt::join(shown, ", "));
}

// A name may hold a sign too, so the rule is cut where a property's name ends.
absl::StatusOr<ClassRule> ParseRule(const Graph& graph, std::string_view rule) {
  const NameTable& names = graph.property_names();
  const size_t first = rule.find_first_of(kRuleSigns);
  for (size_t place = first; place != std::string_view::npos;
       place = rule.find_first_of(kRuleSigns, place + 1)) {
    if (names.Find(CutAt(rule, place).name)) return CutAt(rule, place);
  }
  if (const std::optional<PropertyId> alone = names.Find(rule)) {
    return InvalidArgument(
        "`class` needs a value too, as in NAME=VALUE or NAME>=NUMBER; those of "
        "{} are {}",
        Quoted(rule), ValuesOf(Property(graph, *alone)));
  }
  std::vector<std::string_view> known;
  constexpr uint32_t kMostNamesShown = 20;
  for (PropertyId p = 0; p < std::min(names.size(), kMostNamesShown + 1); ++p)
    known.push_back(names[p]);
  return InvalidArgument(
      "`class` must be NAME=VALUE or NAME>=NUMBER, and {} is no property; the "
      "graphs have {}",
      Quoted(WithoutSpaces(rule.substr(0, first))),
      QuotedList(known, kMostNamesShown));
}

absl::Status NoNumbers(const ClassRule& rule, const Property& property) {
  size_t place = 0;
  while (ParseDecimal(property.text(place))) ++place;
  return InvalidArgument(
      "`class` with {} needs numbers, and {} has the value {}", rule.sign,
      Quoted(rule.name), Quoted(property.text(place)));
}

}  // namespace

absl::StatusOr<ClassSplit> ClassSplit::Of(const Graph& graph,
                                          std::string_view rule) {
  if (!graph.is_collection()) {
    return FailedPrecondition(
        "`class` splits the graphs of a collection, and the dataset is one "
        "graph");
  }
  if (graph.property_names().size() == 0) {
    return FailedPrecondition(
        "`class` needs properties, and the dataset's graphs have none: import "
        "it with `properties`, a table of each graph's name and outcome");
  }
  LODE_ASSIGN_OR_RETURN(const ClassRule parts, ParseRule(graph, rule));
  const Property property(graph,
                          graph.property_names().Find(parts.name).value_or(0));
  const std::optional<std::vector<double>> numbers = property.Numbers();
  const std::optional<double> limit = ParseDecimal(parts.value);
  if (!parts.is_equality() && !limit) {
    return InvalidArgument("`class` needs a number after {}, and has {}",
                           parts.sign, Quoted(parts.value));
  }
  if (!parts.is_equality() && !numbers) return NoNumbers(parts, property);

  ClassSplit split = {.property = property.name()};
  for (size_t place = 0; place < property.graphs().size(); ++place) {
    const bool holds = numbers && limit ? parts.Holds((*numbers)[place], *limit)
                                        : property.text(place) == parts.value;
    Append(split.graphs, property.graphs()[place]);
    Append(split.in_class, holds ? 1 : 0);
    split.class_size += holds ? 1 : 0;
  }
  if (split.class_size > 0 && split.class_size < split.graphs.size())
    return split;
  return InvalidArgument(
      "`class` {} takes {} of the graphs, so there is nothing to compare; the "
      "values of {} are {}",
      Quoted(rule), split.class_size == 0 ? "none" : "all", Quoted(parts.name),
      ValuesOf(property));
}

}  // namespace lode
