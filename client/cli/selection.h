// Some of a job's results, in some order, and the dataset that they are from.

#ifndef LODE_CLIENT_CLI_SELECTION_H_
#define LODE_CLIENT_CLI_SELECTION_H_

#include <cstdint>
#include <vector>

#include "client/cli/flags.h"
#include "client/cpp/client.h"

namespace lode {

// By default, all of them as they are stored.
struct Selection {
  std::vector<Flag> Flags();

  // Whether the server must sort or filter, for which the job must have ended.
  bool is_listed() const {
    return listing.order() > v1::RESULT_ORDER_STORED || is_filtered();
  }
  bool is_filtered() const {
    return !listing.filter().empty() || !listing.containing().empty();
  }

  v1::StreamResultsRequest range;  // Its offset counts among those listed.
  v1::ListResultsRequest listing;  // Only the order and the filters.
};

// Hands over each selected result of `job`, whole, in a batch of its own.
// Returns how many pass the filter, whatever the range.
absl::StatusOr<uint64_t> ReadListed(const Client& client, const v1::Job& job,
                                    const Selection& selection,
                                    Client::Reader<v1::ResultBatch> read);

// NOT_FOUND if it has been deleted, even if another has its name by now.
absl::StatusOr<v1::Dataset> DatasetOf(const Client& client, const v1::Job& job);

}  // namespace lode

#endif  // LODE_CLIENT_CLI_SELECTION_H_
