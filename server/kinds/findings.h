// The parameters on focus and shuffles, which several kinds have alike.

#ifndef LODE_SERVER_KINDS_FINDINGS_H_
#define LODE_SERVER_KINDS_FINDINGS_H_

#include <cstdint>
#include <string>

#include "base/status.h"
#include "core/findings/options.h"

namespace lode {

template <typename Parameters>
absl::StatusOr<Focus> FocusOf(const Parameters& given) {
  Focus focus;
  focus.with_items.assign(given.with_item().begin(), given.with_item().end());
  focus.ignored_items.assign(given.ignore_item().begin(),
                             given.ignore_item().end());
  if (given.max_frequency().empty()) return focus;
  LODE_ASSIGN_OR_RETURN(
      focus.max_frequency,
      Threshold::Parse(given.max_frequency(), "max_frequency"));
  if (given.max_frequency().find_first_of("123456789") == std::string::npos) {
    return InvalidArgument("`max_frequency` 0 would ignore every item");
  }
  return focus;
}

// Fills in the defaults. `usual` is the number that other parameters imply, if
// they need any.
template <typename Parameters>
absl::StatusOr<Shuffles> ShufflesOf(Parameters& given, uint32_t usual) {
  if (!given.has_shuffles() && usual > 0) given.set_shuffles(usual);
  if (!given.has_shuffles()) {
    if (!given.has_seed()) return Shuffles();
    return InvalidArgument(
        "`seed` fixes the shuffles, and this job has none; give `shuffles`");
  }
  if (given.shuffles() == 0)
    return InvalidArgument("`shuffles` must be at least 1");
  if (!given.has_seed()) given.set_seed(Shuffles().seed);
  return Shuffles{given.shuffles(), given.seed()};
}

}  // namespace lode

#endif  // LODE_SERVER_KINDS_FINDINGS_H_
