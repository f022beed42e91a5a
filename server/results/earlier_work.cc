#include "server/results/earlier_work.h"

#include <xxhash.h>

#include "base/memory_pool.h"
#include "base/status.h"

namespace lode {
namespace {

absl::uint128 HashOfBytes(std::string_view bytes) {
  const XXH128_hash_t hash = XXH3_128bits(bytes.data(), bytes.size());
  return absl::MakeUint128(hash.high64, hash.low64);
}

// Which occurrence a search meets first may depend on its threads, and how a
// molecule is spelled on the release that found it.
bool HasVaryingFields(const v1::Result& result) {
  return result.pattern().occurrences_size() > 0 ||
         !result.pattern().smarts().empty();
}

absl::uint128 FingerprintOf(const v1::Result& result) {
  if (!HasVaryingFields(result)) return HashOfBytes(result.SerializeAsString());
  v1::Result bare = result;
  bare.mutable_pattern()->clear_occurrences();
  bare.mutable_pattern()->clear_smarts();
  bare.mutable_pattern()->clear_smiles();
  return FingerprintOf(bare);
}

absl::Status ListFingerprints(const JobStore& store, JobNumber job,
                              uint64_t count, const SearchContext& search,
                              DiskSet::Add add) {
  v1::Result result;
  // All of a job's results have such fields, or none has; and those need no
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
          HasVaryingFields(result);
      add(must_parse ? FingerprintOf(result) : HashOfBytes(bytes));
    });
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status EarlierWork::Read(const JobStore& store, JobNumber job,
                               uint64_t count,
                               const std::filesystem::path& scratch_folder,
                               const SearchContext& search) {
  // A fixed amount, for which a job must not fail that had room before.
  const MemoryAccount::Scope uncounted(nullptr);
  LODE_ASSIGN_OR_RETURN(
      results_, DiskSet::Build(scratch_folder, count, [&](DiskSet::Add add) {
        return ListFingerprints(store, job, count, search, add);
      }));
  return absl::OkStatus();
}

absl::StatusOr<bool> EarlierWork::Stored(const v1::Result& result) const {
  return results_.Has(FingerprintOf(result));
}

}  // namespace lode
