#include "core/io/table/property_cells.h"

#include <optional>
#include <utility>

#include <absl/container/flat_hash_map.h>
#include <fmt/core.h>

#include "base/afford.h"
#include "core/io/bytes/limits.h"
#include "core/io/bytes/text.h"
#include "core/io/table/numbers.h"

namespace lode {

std::vector<std::string> PropertyNames(std::span<const std::string> header,
                                       size_t width) {
  std::vector<std::string> names;
  absl::flat_hash_map<std::string, size_t> uses;
  for (size_t column = 0; column < width; ++column) {
    std::string name = column < header.size() && !header[column].empty()
                           ? header[column]
                           : fmt::format("column {}", column + 1);
    MakeRoomInTable(uses);
    while (const size_t earlier = uses[name]++)
      name += fmt::format(" ({})", earlier + 1);
    Append(names, std::move(name));
  }
  return names;
}

void SetPropertyCell(std::string_view name, std::string_view cell,
                     GraphBuilder& graph) {
  if (name.empty() || name.size() > kMaxNameBytes) return;
  const std::optional<std::string> value = CleanName(cell);
  if (value && !IsMissing(*value)) graph.SetProperty(name, *value);
}

}  // namespace lode
