// Internal: not part of Lode's public interface.

#ifndef LODE_SERVER_RESULTS_FRAGMENT_FILTER_H_
#define LODE_SERVER_RESULTS_FRAGMENT_FILTER_H_

#include <vector>

#include <absl/status/statusor.h>

#include "core/pattern/embedder.h"
#include "core/search/context.h"
#include "lode/v1/mining_service.pb.h"

namespace lode {

// A listing's `containing`. It goes by elements and bonds alone, so it needs no
// dataset. For one thread.
class FragmentFilter {
 public:
  absl::Status Read(const v1::ListResultsRequest& request);
  bool Passes(const v1::Result& result);

 private:
  const SearchContext never_stopped_;
  std::vector<Embedder> fragments_;
};

}  // namespace lode

#endif  // LODE_SERVER_RESULTS_FRAGMENT_FILTER_H_
