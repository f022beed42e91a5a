// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_IO_TABLE_PROFILE_H_
#define LODE_CORE_IO_TABLE_PROFILE_H_

#include <cstddef>
#include <optional>
#include <set>
#include <span>
#include <string_view>

#include "core/io/table/row_reader.h"

namespace lode {

// Whether the cell is digits alone.
bool IsWhole(std::string_view cell);

// The infinity that the cell is, as R, pandas and Java write one.
std::optional<double> AsInfinity(std::string_view cell);

// What one column holds in some rows, which must outlive the profile.
struct ColumnProfile {
  ColumnProfile(std::span<const Row> sample, size_t column);

  bool Mostly(size_t count) const { return 2 * count > rows; }
  bool IsText() const { return !Mostly(missing + wholes + fractions + times); }
  // Whether its cells could be the names of vertices, which come again.
  bool CanName() const {
    return !Mostly(missing) && !Mostly(fractions) && !Mostly(times) && !rises;
  }
  // The number of distinct cells that both have.
  size_t Shared(const ColumnProfile& other) const;

  size_t rows = 0;
  size_t missing = 0;  // Empty, "-", or a mark such as NA.
  size_t dashes = 0;
  size_t wholes = 0;
  size_t fractions = 0;  // All other numbers.
  size_t times = 0;
  bool rises = false;  // Three whole numbers or more, each above the last.
  bool counts_rows = false;             // And by just one.
  std::set<std::string_view> distinct;  // Of those that are not missing.
};

}  // namespace lode

#endif  // LODE_CORE_IO_TABLE_PROFILE_H_
