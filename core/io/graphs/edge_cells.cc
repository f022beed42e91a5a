#include "core/io/graphs/edge_cells.h"

#include <algorithm>
#include <map>

namespace lode {
namespace {

constexpr size_t kNowhere = std::string_view::npos;

template <typename Visit>
void ForEachScore(std::string_view cell, Visit visit) {
  for (std::string_view entry : SplitItems(cell, "|")) {
    if (entry.ends_with(')')) entry = entry.substr(0, entry.rfind('('));
    const size_t colon = entry.rfind(':');
    if (colon != kNowhere && colon > 0 && !IsNumber(entry.substr(0, 1)) &&
        IsNumber(Trimmed(entry.substr(colon + 1)))) {
      visit(entry.substr(0, colon), Trimmed(entry.substr(colon + 1)));
    }
  }
}

}  // namespace

std::string_view ValueInDict(std::string_view dict, std::string_view key) {
  for (const char quote : {'\'', '"'}) {
    const std::string opening = fmt::format("{0}{1}{0}:", quote, key);
    const size_t place = dict.find(opening);
    if (place == kNowhere) continue;
    std::string_view value = Trimmed(dict.substr(place + opening.size()));
    // NumPy writes 0.5 as np.float64(0.5).
    if (value.starts_with("np.")) value.remove_prefix(value.find('(') + 1);
    if (value.starts_with('\'') || value.starts_with('"'))
      return value.substr(1, value.find(value.front(), 1) - 1);
    value = value.substr(0, value.find_first_of(",})"));
    return value == "None" ? "" : value;
  }
  return "";
}

std::string ChooseScoreName(std::span<const Row> rows, size_t column) {
  std::map<std::string_view, size_t> counts = {{"", 0}};
  for (const Row& row : rows) {
    ForEachScore(row[column], [&](std::string_view name, std::string_view) {
      counts[name] += name.ends_with("miscore") ? rows.size() + 1 : 1;
    });
  }
  return std::string(
      std::ranges::max_element(counts, {}, [](const auto& entry) {
        return entry.second;
      })->first);
}

std::string_view ScoreIn(std::string_view cell, std::string_view name) {
  std::string_view score;
  ForEachScore(cell, [&](std::string_view own, std::string_view value) {
    if (own == name && score.empty()) score = value;
  });
  return score;
}

std::optional<std::pair<std::string_view, std::string_view>> EndsInName(
    std::string_view name, std::string_view relation) {
  // A vertex's own name may have brackets, so the relation is sought first.
  size_t open = name.find(fmt::format(" ({}) ", relation));
  size_t close = open + relation.size() + 2;
  if (open == kNowhere) {
    open = name.find(" (");
    close = name.find(") ", open);
    if (close == kNowhere || name.find(") ", close + 1) != kNowhere)
      return std::nullopt;
  }
  return std::pair(Trimmed(name.substr(0, open)),
                   Trimmed(name.substr(close + 2)));
}

}  // namespace lode
