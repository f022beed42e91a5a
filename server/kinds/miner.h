// Between a job's messages and a miner of core/.

#ifndef LODE_SERVER_KINDS_MINER_H_
#define LODE_SERVER_KINDS_MINER_H_

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>

#include <absl/status/status.h>
#include <google/protobuf/repeated_field.h>

#include "core/findings/collector.h"
#include "core/graph/graph.h"
#include "core/search/context.h"
#include "lode/v1/job.pb.h"
#include "server/results/result_log.h"
#include "server/store/derived_store.h"

namespace lode {

// What a running job gives its miner.
struct Mining {
  // A sink that stores what `encode(graph, found, result)` makes of each
  // result; or, for a job that only counts, none.
  template <typename Found>
  Sink<Found> SinkFor(void (*encode)(const Graph&, const Found&,
                                     v1::Result&)) const {
    if (log == nullptr) return {};
    return [this, encode](const Found& found) {
      log->Add([&](v1::Result& result) {
        encode(graph, found, result);
        if constexpr (requires { CoverOf(found); }) {
          if (search.options().sieve == nullptr) return;
          const auto cover = CoverOf(found);
          result.mutable_cover()->mutable_members()->Assign(cover.begin(),
                                                            cover.end());
        }
      });
    };
  }

  const Graph& graph;
  const DerivedStore& derived;
  SearchContext& search;
  ResultLog* log;
  const Graph* patterns;  // For a match.
  std::function<void(const v1::ClassSummary&)> tell_classes;
  std::function<void(const v1::RoundTotals&)> tell_totals;
};

// One kind of job, with its parameters.
struct Miner {
  // Whether the parameters make sense, and the graph has what they need.
  std::function<absl::Status(const Graph&, const SearchOptions&)> check;
  std::function<absl::Status(const Mining&)> mine;
  // What would make it take less memory.
  std::string_view advice;
};

// From `check(graph, options, search)` and `mine(mining, options)`.
template <typename Options, typename Check, typename Mine>
Miner MinerOf(const Options& options, std::string_view advice, Check check,
              Mine mine) {
  return {[=](const Graph& graph, const SearchOptions& search) {
            return check(graph, options, search);
          },
          [=](const Mining& mining) { return mine(mining, options); }, advice};
}

// Replaces `field` with the names of `ids`.
inline void SetNames(const NameTable& names, std::span<const uint32_t> ids,
                     google::protobuf::RepeatedPtrField<std::string>& field) {
  field.Clear();
  for (const uint32_t id : ids) field.Add()->assign(names[id]);
}

}  // namespace lode

#endif  // LODE_SERVER_KINDS_MINER_H_
