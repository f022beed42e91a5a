#ifndef LODE_CORE_GRAPH_PROPERTY_H_
#define LODE_CORE_GRAPH_PROPERTY_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "core/graph/graph.h"

namespace lode {

// A finite number with a decimal point, or with `mark` in its place.
std::optional<double> ParseDecimal(std::string_view text, char mark = '.');

// One property of a collection's graphs. `graph` must outlive it.
class Property {
 public:
  struct ValueCount {
    std::string_view text;
    uint32_t count;
  };

  Property(const Graph& graph, PropertyId id);

  std::string_view name() const { return name_; }
  // Those that have a value, in rising order.
  std::span<const uint32_t> graphs() const { return graphs_; }
  // The value of graphs()[place].
  std::string_view text(size_t place) const { return texts_[values_[place]]; }

  // Beside graphs(), if all the values are numbers: with decimal points, or
  // with commas that cannot all be grouping thousands.
  std::optional<std::vector<double>> Numbers() const;

  // Each value once, the commonest first.
  std::vector<ValueCount> Tally() const;

 private:
  std::optional<std::vector<double>> NumbersWith(char mark) const;

  const NameTable& texts_;
  std::string_view name_;
  std::span<const uint32_t> graphs_;
  std::span<const uint32_t> values_;
};

}  // namespace lode

#endif  // LODE_CORE_GRAPH_PROPERTY_H_
