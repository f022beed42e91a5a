// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_GRAPH_GROUPING_H_
#define LODE_CORE_GRAPH_GROUPING_H_

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "base/afford.h"
#include "core/graph/rows.h"
#include "core/search/buffer.h"
#include "core/search/parallel.h"

namespace lode {

// So many rows, with their values, fit in the cache.
inline constexpr size_t kRowsInBucket = size_t{1} << 14;

inline size_t BucketsFor(size_t row_count) {
  return (row_count + kRowsInBucket - 1) / kRowsInBucket;
}

// Calls `visit(bucket, row)` for each row, with the buckets in parallel.
template <typename Visit>
void ForEachRowByBucket(size_t row_count, Visit visit) {
  ParallelFor(BucketsFor(row_count), [&](size_t bucket) {
    const size_t end = std::min((bucket + 1) * kRowsInBucket, row_count);
    for (size_t row = bucket * kRowsInBucket; row < end; ++row)
      visit(bucket, static_cast<uint32_t>(row));
  });
}

// What Rows::Group() makes of `for_each(part, add)` for each part in turn. The
// values go first to their buckets and then to their rows, so that both steps
// can run in parallel, and neither writes all over memory.
template <typename T, typename ForEach>
Rows<T> GroupInBuckets(size_t row_count, size_t part_count, ForEach for_each) {
  const size_t buckets = BucketsFor(row_count);
  if (buckets <= 1) {
    return Rows<T>::Group(row_count, [&](auto add) {
      for (size_t part = 0; part < part_count; ++part) for_each(part, add);
    });
  }
  // By part and bucket: first how many values, and then where the next goes.
  std::vector<std::vector<uint64_t>> places(part_count);
  ParallelFor(part_count, [&](size_t part) {
    places[part] = Filled<uint64_t>(buckets);
    for_each(part, [counts = places[part].data()](size_t row, const T&) {
      ++counts[row / kRowsInBucket];
    });
  });
  auto starts = Filled<uint64_t>(buckets + 1);
  for (size_t bucket = 0; bucket < buckets; ++bucket) {
    uint64_t place = starts[bucket];
    for (std::vector<uint64_t>& own : places)
      place += std::exchange(own[bucket], place);
    starts[bucket + 1] = place;
  }

  Rows<T> rows;
  rows.starts = Filled<uint64_t>(row_count + 1);
  rows.values = Filled<T>(starts.back());
  Buffer<uint16_t> room;
  uint16_t* const row_in_bucket = room.Room(starts.back());
  ParallelFor(part_count, [&](size_t part) {
    for_each(part, [&, next = places[part].data()](size_t row, const T& value) {
      const uint64_t place = next[row / kRowsInBucket]++;
      row_in_bucket[place] = static_cast<uint16_t>(row % kRowsInBucket);
      rows.values[place] = value;
    });
  });

  WorkerLocal<Buffer<T>> copies;
  ParallelFor(buckets, [&](size_t bucket) {
    const uint64_t first = starts[bucket];
    const size_t count = starts[bucket + 1] - first;
    T* const values = copies.Get().Room(count);
    std::copy_n(rows.values.data() + first, count, values);
    // Filling moves each from its row's start to its end.
    auto ends = std::span(rows.starts).subspan(bucket * kRowsInBucket + 1);
    ends = ends.first(std::min(ends.size(), kRowsInBucket));
    for (size_t i = 0; i < count; ++i) ++ends[row_in_bucket[first + i]];
    uint64_t place = first;
    for (uint64_t& end : ends) place += std::exchange(end, place);
    for (size_t i = 0; i < count; ++i)
      rows.values[ends[row_in_bucket[first + i]]++] = values[i];
  });
  return rows;
}

}  // namespace lode

#endif  // LODE_CORE_GRAPH_GROUPING_H_
