#include "server/results/fingerprints.h"

#include <xxhash.h>

#include "base/status.h"

namespace lode {
namespace {

absl::uint128 HashOfBytes(std::string_view bytes) {
  const XXH128_hash_t hash = XXH3_128bits(bytes.data(), bytes.size());
  return absl::MakeUint128(hash.high64, hash.low64);
}

bool HasOccurrences(const v1::Result& result) {
  return result.pattern().occurrences_size() > 0;
}

// Which occurrence a search meets first may depend on its threads.
absl::uint128 FingerprintOf(const v1::Result& result) {
  if (!HasOccurrences(result)) return HashOfBytes(result.SerializeAsString());
  v1::Result bare = result;
  bare.mutable_pattern()->clear_occurrences();
  return FingerprintOf(bare);
}

}  // namespace

absl::Status Fingerprints::Read(const JobStore& store, JobNumber job,
                                uint64_t count, const SearchContext& search) {
  known_.reserve(count);
  v1::Result result;
  // All of a job's results have occurrences, or none has; and those need no
  // parsing.
  bool must_parse = true;
  for (uint64_t offset = 0; offset < count && !search.stopped();) {
    LODE_ASSIGN_OR_RETURN(const ResultRun run, store.ReadResults(job, offset));
    if (run.count() == 0) return LostResults(job);
    offset += run.count();
    run.ForEach([&](std::string_view bytes) {
      must_parse =
          must_parse &&
          result.ParseFromArray(bytes.data(), static_cast<int>(bytes.size())) &&
          HasOccurrences(result);
      known_.insert(must_parse ? FingerprintOf(result) : HashOfBytes(bytes));
    });
  }
  return absl::OkStatus();
}

bool Fingerprints::Has(const v1::Result& result) const {
  return !known_.empty() && known_.contains(FingerprintOf(result));
}

}  // namespace lode
