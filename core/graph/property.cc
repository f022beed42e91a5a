#include "core/graph/property.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <functional>
#include <string>

#include "base/afford.h"

namespace lode {
namespace {

// As "1,250" may be.
bool MayGroupThousands(std::string_view text, double read) {
  const size_t comma = text.find(',');
  return comma == std::string_view::npos ||
         (text.size() - comma == 4 && std::abs(read) >= 1 &&
          std::abs(read) < 1000);
}

}  // namespace

std::optional<double> ParseDecimal(std::string_view text, char mark) {
  constexpr std::string_view kMinus = "\u2212";
  if (mark != '.' && text.find('.') != std::string_view::npos)
    return std::nullopt;
  std::string plain(text);
  if (text.starts_with(kMinus)) plain.replace(0, kMinus.size(), 1, '-');
  if (text.starts_with('+') && !text.starts_with("+-")) plain.erase(0, 1);
  std::ranges::replace(plain, mark, '.');
  double value = 0;
  const char* const end = plain.data() + plain.size();
  const auto [stop, error] = std::from_chars(plain.data(), end, value);
  if (error != std::errc() || stop != end || !std::isfinite(value))
    return std::nullopt;
  return value;
}

Property::Property(const Graph& graph, PropertyId id)
    : texts_(graph.arrays().property_texts),
      name_(graph.property_names()[id]),
      graphs_(graph.arrays().property_graphs[id]),
      values_(std::span(graph.arrays().property_values)
                  .subspan(graph.arrays().property_graphs.starts[id],
                           graphs_.size())) {}

std::optional<std::vector<double>> Property::NumbersWith(char mark) const {
  std::vector<double> numbers;
  for (size_t place = 0; place < values_.size(); ++place) {
    const std::optional<double> number = ParseDecimal(text(place), mark);
    if (!number) return std::nullopt;
    Append(numbers, *number);
  }
  return numbers;
}

std::optional<std::vector<double>> Property::Numbers() const {
  if (auto numbers = NumbersWith('.')) return numbers;
  auto numbers = NumbersWith(',');
  for (size_t place = 0; numbers && place < numbers->size(); ++place) {
    if (!MayGroupThousands(text(place), (*numbers)[place])) return numbers;
  }
  return std::nullopt;
}

std::vector<Property::ValueCount> Property::Tally() const {
  Afford(values_.size_bytes());
  std::vector<uint32_t> sorted(values_.begin(), values_.end());
  std::ranges::sort(sorted);
  std::vector<ValueCount> tally;
  for (size_t i = 0; i < sorted.size(); ++i) {
    if (i == 0 || sorted[i] != sorted[i - 1])
      Append(tally, {texts_[sorted[i]], 0});
    ++tally.back().count;
  }
  std::ranges::stable_sort(tally, std::greater(), &ValueCount::count);
  return tally;
}

}  // namespace lode
