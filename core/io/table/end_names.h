// Internal: not part of Lode's public interface.

// The names by which a header calls the two ends of an edge.

#ifndef LODE_CORE_IO_TABLE_END_NAMES_H_
#define LODE_CORE_IO_TABLE_END_NAMES_H_

#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace lode {

struct NamedEnds {
  enum Rank : uint8_t {
    kPreferred,  // What a database's users mean, among its several names.
    kPlain,      // Such as source and target, or node1 and node2.
    kUsual,      // Such as head and tail, or from_city and to_city.
    kPaired,     // Any two that differ as 1 and 2 do. Data may be so too.
  };

  size_t source;
  size_t target;
  Rank rank;
  bool numbered;  // Named like node1 and node2, as vertices may be too.
};

// All pairs among a header's keys, by rank and then by place.
std::vector<NamedEnds> FindNamedEnds(std::span<const std::string> keys);

// Whether the keys have a pair of that rank or better.
bool NamesEnds(std::span<const std::string> keys,
               NamedEnds::Rank rank = NamedEnds::kUsual);

}  // namespace lode

#endif  // LODE_CORE_IO_TABLE_END_NAMES_H_
