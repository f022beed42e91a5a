#ifndef LODE_CORE_GRAPH_ROWS_H_
#define LODE_CORE_GRAPH_ROWS_H_

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "base/afford.h"

namespace lode {

// Rows of any length in one array: row i is values[starts[i], starts[i + 1]).
template <typename T>
struct Rows {
  // `for_each(add)` calls `add(row, value)` for each value. It runs twice, and
  // must do the same both times. Within a row, values keep their order.
  template <typename ForEach>
  static Rows Group(size_t row_count, ForEach for_each) {
    Rows rows;
    // Counts go two places up, so that filling leaves each start in its place.
    rows.starts = Filled<uint64_t>(row_count + 2);
    for_each([&](size_t row, const T&) { ++rows.starts[row + 2]; });
    std::partial_sum(rows.starts.begin(), rows.starts.end(),
                     rows.starts.begin());
    Afford(rows.starts.back() * sizeof(T));
    rows.values.resize(rows.starts.back());
    for_each([&](size_t row, const T& value) {
      rows.values[rows.starts[row + 1]++] = value;
    });
    rows.starts.pop_back();
    return rows;
  }

  size_t size() const { return starts.size() - 1; }

  std::span<const T> operator[](size_t row) const {
    return {values.data() + starts[row], values.data() + starts[row + 1]};
  }
  std::span<T> operator[](size_t row) {
    return {values.data() + starts[row], values.data() + starts[row + 1]};
  }

  // Makes a row of the values added since the last one.
  void EndRow() { Append(starts, values.size()); }

  void Clear() {
    starts.resize(1);
    values.clear();
  }

  bool IsWellFormed() const {
    return !starts.empty() && starts.front() == 0 &&
           starts.back() == values.size() && std::ranges::is_sorted(starts);
  }

  bool operator==(const Rows&) const = default;

  std::vector<uint64_t> starts = {0};
  std::vector<T> values;
};

}  // namespace lode

#endif  // LODE_CORE_GRAPH_ROWS_H_
