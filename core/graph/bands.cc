#include "core/graph/bands.h"

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "base/afford.h"
#include "base/status.h"

namespace lode {
namespace {

constexpr uint32_t kMostBands = 100;
constexpr size_t kMostCodes = 20;

struct Band {
  double low;
  double high;
  uint32_t item;
};

// In rising order.
std::vector<Band> BandsOf(std::span<const double> column, uint32_t count) {
  std::vector<double> values;
  for (const double value : column) {
    if (!std::isnan(value)) Append(values, value + 0.0);  // Not -0.
  }
  std::ranges::sort(values);
  size_t distinct = 0;
  for (size_t i = 0; i < values.size(); ++i)
    distinct += i == 0 || values[i] != values[i - 1] ? 1 : 0;
  const bool are_codes =
      distinct <= kMostCodes && 3 * distinct <= values.size();
  std::vector<Band> bands;
  for (auto first = values.begin(); first != values.end();) {
    const auto bands_left = static_cast<ptrdiff_t>(count - bands.size());
    const double high =
        are_codes ? *first : first[(values.end() - first - 1) / bands_left];
    bands.push_back({*first, high, 0});
    first = std::upper_bound(first, values.end(), high);
  }
  return bands;
}

std::string NameOf(std::string_view attribute, const Band& band) {
  if (band.low == band.high) return fmt::format("{} {}", attribute, band.low);
  // Short, where that still tells the ends apart.
  const auto brief = [](double value) { return fmt::format("{:.6g}", value); };
  if (std::abs(band.high - band.low) < 1e-4 * std::abs(band.high) ||
      (band.low == std::round(band.low) &&
       band.high == std::round(band.high))) {
    return fmt::format("{} {} to {}", attribute, band.low, band.high);
  }
  return fmt::format("{} {} to {}", attribute, brief(band.low),
                     brief(band.high));
}

}  // namespace

bool IsIdentifier(std::string_view attribute) {
  const std::string_view word =
      attribute.substr(attribute.find_last_of(" _.-") + 1);
  return word == "id" || word == "ID" || word == "Id";
}

absl::StatusOr<Graph> WithBandsAsItems(const Graph& graph, uint32_t bands) {
  if (bands < 2 || bands > kMostBands)
    return InvalidArgument("`bands` must be from 2 to {}", kMostBands);
  const NameTable& attributes = graph.attribute_names();
  // The jobs on items know no directions.
  const auto values_of = [&](AttributeId a) {
    return graph.attribute(a, /*ignore_directions=*/true);
  };
  std::vector<std::vector<Band>> cuts(attributes.size());
  NameInterner names;
  for (AttributeId a = 0; a < attributes.size(); ++a) {
    if (IsIdentifier(attributes[a])) continue;
    cuts[a] = BandsOf(values_of(a), bands);
    for (Band& band : cuts[a])
      band.item = names.Intern(NameOf(attributes[a], band));
  }
  if (names.size() == 0) {
    return FailedPrecondition(
        "`bands` needs numbers at the vertices: import the graph with "
        "`attributes` or `derive`");
  }
  Afford(graph.size_bytes());
  Graph::Arrays arrays = graph.arrays();
  NameInterner::Sorted sorted = names.Sort();
  arrays.item_names = std::move(sorted.table);
  arrays.items = {};
  std::vector<ItemId> own;
  for (VertexId v = 0; v < graph.vertex_count(); ++v) {
    own.clear();
    for (AttributeId a = 0; a < attributes.size(); ++a) {
      const double value = values_of(a)[v];
      if (cuts[a].empty() || std::isnan(value)) continue;
      own.push_back(
          sorted.ids[std::ranges::lower_bound(cuts[a], value, {}, &Band::high)
                         ->item]);
    }
    std::ranges::sort(own);
    own.erase(std::ranges::unique(own).begin(), own.end());
    for (const ItemId item : own) Append(arrays.items.values, item);
    arrays.items.EndRow();
  }
  return Graph::FromArrays(std::move(arrays));
}

}  // namespace lode
