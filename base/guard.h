#ifndef LODE_BASE_GUARD_H_
#define LODE_BASE_GUARD_H_

#include <exception>
#include <new>

#include "base/status.h"

namespace lode {

// What `work()` returns, a Status or a StatusOr. Libraries throw, and so does
// base/afford.h, and neither must take the server down.
template <typename Work>
auto Guarded(Work work) -> decltype(work()) {
  try {
    return work();
  } catch (const std::bad_alloc&) {
    return absl::ResourceExhaustedError("out of memory");
  } catch (const std::exception& error) {
    return Error(absl::StatusCode::kInternal, "internal error: {}",
                 error.what());
  }
}

}  // namespace lode

#endif  // LODE_BASE_GUARD_H_
