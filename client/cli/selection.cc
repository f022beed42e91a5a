#include "client/cli/selection.h"

#include <algorithm>
#include <array>
#include <utility>

#include "base/status.h"
#include "base/words.h"

namespace lode {
namespace {

constexpr uint64_t kLargestPage = 1000;

absl::Status FetchWhole(const Client& client, const v1::Job& job,
                        v1::ListedResult& listed) {
  v1::StreamResultsRequest request;
  request.set_id(job.id());
  request.set_offset(listed.offset());
  request.set_limit(1);
  return client.StreamResults(request, [&](const v1::ResultBatch& batch) {
    if (!batch.results().empty()) *listed.mutable_result() = batch.results(0);
    return batch.results().empty();
  });
}

}  // namespace

std::vector<Flag> Selection::Flags() {
  static constexpr auto kListing = std::to_array<FieldHelp>({
      {"order", "",
       "By the score that --top ranks by, once the job has ended. Default: "
       "stored"},
      {"filter", "TEXT",
       "Keep those with this in an item, a vertex or a label, in either letter "
       "case. In double quotes, it must be a whole name. May be repeated"},
      {"containing", "SMILES",
       "Keep the patterns of molecules that contain this. May be repeated"},
  });
  static constexpr auto kRange = std::to_array<FieldHelp>({
      {"offset", "N", "Skip the first N"},
      {"limit", "N", "Print N at most. Default: 0, which is all"},
  });
  std::vector<Flag> flags = FieldFlags(listing, kListing);
  for (Flag& flag : FieldFlags(range, kRange)) flags.push_back(std::move(flag));
  return flags;
}

absl::StatusOr<uint64_t> ReadListed(const Client& client, const v1::Job& job,
                                    const Selection& selection,
                                    Client::Reader<v1::ResultBatch> read) {
  v1::ListResultsRequest request = selection.listing;
  request.set_id(job.id());
  request.set_skip(selection.range.offset());
  v1::ResultBatch batch;
  v1::Result& result = *batch.add_results();
  for (uint64_t left = selection.range.limit() > 0 ? selection.range.limit()
                                                   : UINT64_MAX;
       ;) {
    request.set_page_size(std::min(left, kLargestPage));
    LODE_ASSIGN_OR_RETURN(v1::ListResultsResponse page,
                          client.ListResults(request));
    for (v1::ListedResult& listed : *page.mutable_results()) {
      if (listed.shortened())
        LODE_RETURN_IF_ERROR(FetchWhole(client, job, listed));
      batch.set_offset(listed.offset());
      result.Swap(listed.mutable_result());
      if (!read(batch) || --left == 0) return page.total_size();
    }
    if (page.next_page_token().empty()) return page.total_size();
    request.clear_skip();
    request.set_page_token(page.next_page_token());
  }
}

absl::StatusOr<v1::Dataset> DatasetOf(const Client& client,
                                      const v1::Job& job) {
  const auto moment = [](const google::protobuf::Timestamp& time) {
    return std::pair(time.seconds(), time.nanos());
  };
  absl::StatusOr<v1::Dataset> dataset = client.GetDataset(job.spec().dataset());
  if (dataset.ok() ? moment(dataset->create_time()) <= moment(job.create_time())
                   : !absl::IsNotFound(dataset.status())) {
    return dataset;
  }
  return NotFound(
      "the edges of job {} went with its dataset, {}, which has "
      "been deleted",
      job.id(), Quoted(job.spec().dataset()));
}

}  // namespace lode
