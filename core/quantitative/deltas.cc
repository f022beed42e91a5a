#include "core/quantitative/deltas.h"

#include <charconv>
#include <cmath>
#include <optional>
#include <string_view>

#include "base/status.h"
#include "base/words.h"

namespace lode::quantitative {
namespace {

struct Amount {
  double number;
  bool is_percent;
};

std::optional<Amount> ParseAmount(std::string_view text) {
  Amount amount = {0, text.ends_with('%')};
  const char* end = text.data() + text.size() - (amount.is_percent ? 1 : 0);
  const auto [stop, error] = std::from_chars(text.data(), end, amount.number);
  if (error != std::errc() || stop != end || !std::isfinite(amount.number) ||
      amount.number < 0) {
    return std::nullopt;
  }
  return amount;
}

// A name may hold commas and equals signs, so an entry ends at the first comma
// that an amount comes before.
std::string_view TakeEntry(std::string_view& rest) {
  size_t end = rest.find(',');
  for (; end != std::string_view::npos; end = rest.find(',', end + 1)) {
    const std::string_view entry = rest.substr(0, end);
    if (ParseAmount(entry.substr(entry.rfind('=') + 1))) break;
  }
  const std::string_view entry = rest.substr(0, end);
  rest.remove_prefix(
      std::min(rest.size(), rest.find_first_not_of(' ', entry.size() + 1)));
  return entry;
}

absl::Status Refusal(const Graph& graph, std::string_view problem) {
  std::vector<std::string_view> names;
  for (AttributeId a = 0; a < graph.attribute_names().size(); ++a) {
    names.push_back(graph.attribute_names()[a]);
  }
  return InvalidArgument(
      "`delta` {}: give a number of 0 or more, a share of each range such as "
      "5%, or "
      "NAME=NUMBER for each of {}",
      problem, QuotedList(names, 20));
}

}  // namespace

absl::StatusOr<std::vector<double>> ResolveDeltas(
    const Graph& graph, std::span<const std::string> given,
    bool ignore_directions) {
  const NameTable& names = graph.attribute_names();
  // The last is for those that are not named.
  std::vector<std::optional<Amount>> amounts(names.size() + 1);
  for (std::string_view rest : given) {
    while (!rest.empty()) {
      const std::string_view entry = TakeEntry(rest);
      const size_t equals = entry.rfind('=');
      const std::optional<AttributeId> attribute =
          equals == std::string_view::npos
              ? names.size()
              : names.Find(entry.substr(0, equals));
      if (!attribute) {
        return Refusal(graph, fmt::format("names {}, which is no attribute",
                                          Quoted(entry.substr(0, equals))));
      }
      if (amounts[*attribute])
        return Refusal(graph, "has two values for the same attributes");
      amounts[*attribute] = ParseAmount(entry.substr(equals + 1));
      if (!amounts[*attribute]) return Refusal(graph, "is " + Quoted(entry));
    }
  }

  std::vector<double> deltas;
  for (AttributeId a = 0; a < names.size(); ++a) {
    const std::optional<Amount> amount =
        amounts[a] ? amounts[a] : amounts.back();
    if (!amount) return Refusal(graph, "has no value for " + Quoted(names[a]));
    double low = NAN;
    double high = NAN;
    for (const double value : graph.attribute(a, ignore_directions)) {
      low = std::fmin(low, value);
      high = std::fmax(high, value);
    }
    deltas.push_back(amount->is_percent ? amount->number / 100 * (high - low)
                                        : amount->number);
  }
  return deltas;
}

}  // namespace lode::quantitative
