#ifndef LODE_SERVER_KINDS_SPEC_H_
#define LODE_SERVER_KINDS_SPEC_H_

#include <absl/status/statusor.h>

#include "base/memory_pool.h"
#include "core/search/context.h"
#include "core/search/parallel.h"
#include "lode/v1/job.pb.h"
#include "server/kinds/miner.h"

namespace lode {

// A hundred years.
constexpr double kMaxExpirySeconds = 36'525.0 * 24 * 60 * 60;

// Checks what can be checked without the graph, fills in the defaults, and
// returns the miner of the spec's kind.
absl::StatusOr<Miner> PrepareSpec(v1::JobSpec& spec);

// Whether the parameters of a prepared spec's kind have a field of that name
// set.
bool HasParameter(const v1::JobSpec& spec, const std::string& name);

int ThreadsOf(const v1::JobSpec& spec, const ThreadPool& pool);

SearchOptions SearchOptionsOf(const v1::JobSpec& spec,
                              const MemoryPool& memory);

}  // namespace lode

#endif  // LODE_SERVER_KINDS_SPEC_H_
