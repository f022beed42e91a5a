// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_FINDINGS_NEAREST_NAMES_H_
#define LODE_CORE_FINDINGS_NEAREST_NAMES_H_

#include <cstddef>
#include <string_view>
#include <vector>

#include "core/graph/names.h"

namespace lode {

// Up to `most` of `names`, the likeliest first, that someone who typed `typed`
// may have meant: in another letter case, with a slip, or in full.
std::vector<std::string_view> NearestNames(const NameTable& names,
                                           std::string_view typed, size_t most);

}  // namespace lode

#endif  // LODE_CORE_FINDINGS_NEAREST_NAMES_H_
