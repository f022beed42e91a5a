// The API's limits, for its clients and its server alike.

#ifndef LODE_PROTO_LIMITS_H_
#define LODE_PROTO_LIMITS_H_

#include <cstddef>

namespace lode {

// Of a request, serialized or as JSON.
inline constexpr size_t kMaxMessageBytes = size_t{8} << 20;

}  // namespace lode

#endif  // LODE_PROTO_LIMITS_H_
