// What a listing needs to know of a stored result, of any kind.

#ifndef LODE_SERVER_RESULTS_RESULT_TRAITS_H_
#define LODE_SERVER_RESULTS_RESULT_TRAITS_H_

#include <cstddef>
#include <string_view>

#include <absl/functional/function_ref.h>

#include "lode/v1/job.pb.h"

namespace lode {

// That by which `top` ranks. Never negative.
double ScoreOf(const v1::Result& result);

// Whether `test` holds for an item, a name or a label in it.
bool HasText(const v1::Result& result,
             absl::FunctionRef<bool(std::string_view)> test);

// Cuts its longest lists until it fits. Returns whether it had to.
bool Shorten(v1::Result& result, size_t most_bytes);

}  // namespace lode

#endif  // LODE_SERVER_RESULTS_RESULT_TRAITS_H_
