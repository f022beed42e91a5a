#include "core/findings/nearest_names.h"

#include <algorithm>
#include <numeric>
#include <string>
#include <tuple>

#include <absl/strings/ascii.h>

namespace lode {
namespace {

// Keeps the time for a name bounded.
constexpr size_t kComparedBytes = 96;

std::string Comparable(std::string_view name) {
  std::string text(name.substr(0, kComparedBytes));
  absl::AsciiStrToLower(&text);
  return text;
}

// Levenshtein's distance, or anything above `most` if it is.
size_t EditsBetween(std::string_view a, std::string_view b, size_t most,
                    std::vector<size_t>& row) {
  if (a.size() > b.size() + most || b.size() > a.size() + most) return most + 1;
  row.resize(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    size_t diagonal = row[0]++;
    for (size_t j = 1; j < row.size(); ++j) {
      const size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
    if (std::ranges::min(row) > most) return most + 1;
  }
  return row.back();
}

}  // namespace

std::vector<std::string_view> NearestNames(const NameTable& names,
                                           std::string_view typed,
                                           size_t most) {
  const std::string wanted = Comparable(typed);
  // Edits, length and name, in order.
  std::vector<std::tuple<size_t, size_t, std::string_view>> best;
  size_t most_edits = std::max<size_t>(2, wanted.size() / 2);
  std::vector<size_t> row;
  for (uint32_t id = 0; id < names.size(); ++id) {
    const std::string name = Comparable(names[id]);
    size_t edits = EditsBetween(wanted, name, most_edits, row);
    // A part of a long name is as near as one slip.
    if (wanted.size() >= 3 && name.find(wanted) != std::string::npos) {
      edits = std::min<size_t>(edits, 1);
    }
    if (edits > most_edits) continue;
    best.emplace_back(edits, name.size(), names[id]);
    std::ranges::sort(best);
    if (best.size() > most) best.pop_back();
    // Beside a near name, a far one would only distract.
    most_edits = std::min(most_edits, std::get<0>(best.front()) + 1);
  }
  std::vector<std::string_view> nearest;
  for (const auto& [edits, length, name] : best) {
    if (edits <= most_edits) nearest.push_back(name);
  }
  return nearest;
}

}  // namespace lode
