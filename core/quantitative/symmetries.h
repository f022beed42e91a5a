#ifndef LODE_CORE_QUANTITATIVE_SYMMETRIES_H_
#define LODE_CORE_QUANTITATIVE_SYMMETRIES_H_

#include <cstdint>
#include <vector>

#include "core/subgraph/pattern.h"

namespace lode::quantitative {

// Some of the pattern's automorphisms, each as the image of each vertex: all
// but the identity, unless there are many or they are hard to find.
std::vector<std::vector<uint32_t>> SomeAutomorphisms(const Pattern& pattern);

}  // namespace lode::quantitative

#endif  // LODE_CORE_QUANTITATIVE_SYMMETRIES_H_
