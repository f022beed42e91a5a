#include "server/kinds/stored_distances.h"

#include <string>

#include <fmt/core.h>
#include <google/protobuf/io/coded_stream.h>

namespace lode {
namespace {

std::string TableName(std::optional<uint32_t> unreachable_distance) {
  return fmt::format("distances-{}", unreachable_distance.value_or(0));
}

bool ParseRow(std::string_view bytes, std::span<double> row) {
  google::protobuf::io::CodedInputStream in(
      reinterpret_cast<const uint8_t*>(bytes.data()),
      static_cast<int>(bytes.size()));
  for (double& cell : row) {
    uint64_t sum = 0;
    if (!in.ReadVarint64(&sum)) return false;
    cell = static_cast<double>(static_cast<int64_t>(sum));
  }
  return true;
}

}  // namespace

bool StoredDistances::Load(std::optional<uint32_t> unreachable_distance,
                           Matrix& sums, const SearchContext& context) {
  size_t loaded = 0;
  // What cannot be read is computed again.
  store_
      .Scan(TableName(unreachable_distance),
            [&](size_t row, std::string_view bytes) {
              return row == loaded && ParseRow(bytes, sums[row]) &&
                     ++loaded < sums.size() && !context.stopped();
            })
      .IgnoreError();
  return loaded == sums.size();
}

absl::Status StoredDistances::Save(std::optional<uint32_t> unreachable_distance,
                                   const Matrix& sums,
                                   const SearchContext& context) {
  constexpr size_t kMaxVarintBytes = 10;
  return store_.Put(
      TableName(unreachable_distance), sums.size(),
      [&](size_t row, std::string& bytes) {
        bytes.resize(sums.size() * kMaxVarintBytes);
        auto* const start = reinterpret_cast<uint8_t*>(bytes.data());
        uint8_t* end = start;
        for (const double sum : sums[row]) {
          end = google::protobuf::io::CodedOutputStream::WriteVarint64ToArray(
              static_cast<int64_t>(sum), end);
        }
        bytes.resize(end - start);
        return !context.stopped();
      });
}

}  // namespace lode
