#include "server/kinds/spec.h"

#include <algorithm>
#include <cmath>

#include "base/status.h"
#include "base/words.h"
#include "server/datasets/requests.h"
#include "server/kinds/kinds.h"
#include "server/kinds/limbs.h"
#include "server/kinds/shard_round.h"

namespace lode {
namespace {

constexpr uint32_t kMaxShards = 1'000'000;

absl::Status CheckShard(const v1::Shard& shard) {
  if (shard.count() == 0 || shard.count() > kMaxShards) {
    return InvalidArgument("the count of `shard` must be from 1 to {}",
                           Grouped(kMaxShards));
  }
  if (shard.index() >= shard.count()) {
    return InvalidArgument("the index of `shard` must be from 0 to {}",
                           shard.count() - 1);
  }
  return absl::OkStatus();
}

absl::StatusOr<Miner> MinerOfKind(v1::JobSpec& spec) {
  switch (spec.kind_case()) {
    case v1::JobSpec::kIss:
      return MakeMiner(*spec.mutable_iss());
    case v1::JobSpec::kIssSets:
      return MakeMiner(*spec.mutable_iss_sets());
    case v1::JobSpec::kItemsets:
      return MakeMiner(*spec.mutable_itemsets());
    case v1::JobSpec::kRules:
      return MakeMiner(*spec.mutable_rules());
    case v1::JobSpec::kSubgraphs:
      return MakeMiner(*spec.mutable_subgraphs(), spec.method(),
                       spec.top() > 0);
    case v1::JobSpec::kQuantitative:
      return MakeMiner(*spec.mutable_quantitative(), spec.method());
    case v1::JobSpec::kMatch:
      return MakeMiner(*spec.mutable_match());
    case v1::JobSpec::KIND_NOT_SET:
      break;
  }
  return InvalidArgument("`kind` is not set: give the parameters of one");
}

}  // namespace

absl::StatusOr<Miner> PrepareSpec(v1::JobSpec& spec) {
  LODE_RETURN_IF_ERROR(RefuseUnknown(spec));
  if (spec.dataset().empty()) return InvalidArgument("`dataset` is required");
  if (!std::isfinite(spec.timeout_seconds()) || spec.timeout_seconds() < 0) {
    return InvalidArgument("`timeout_seconds` must be a number of 0 or more");
  }
  if (!(spec.expire_after_seconds() >= 0 &&
        spec.expire_after_seconds() <= kMaxExpirySeconds)) {
    return InvalidArgument(
        "`expire_after_seconds` must be from 0 to a hundred years");
  }
  if (spec.has_shard()) LODE_RETURN_IF_ERROR(CheckShard(spec.shard()));
  if (spec.method() == v1::METHOD_UNSPECIFIED) spec.set_method(v1::METHOD_FAST);

  LODE_ASSIGN_OR_RETURN(Miner miner, MinerOfKind(spec));
  LODE_RETURN_IF_ERROR(CheckPiece(spec));
  if (!spec.shard().has_round()) return miner;
  return InRound(spec, miner);
}

bool HasParameter(const v1::JobSpec& spec, const std::string& name) {
  const auto* kind = spec.GetReflection()->GetOneofFieldDescriptor(
      spec, v1::JobSpec::GetDescriptor()->FindOneofByName("kind"));
  const auto& parameters = spec.GetReflection()->GetMessage(spec, kind);
  const auto* field = parameters.GetDescriptor()->FindFieldByName(name);
  return field != nullptr &&
         parameters.GetReflection()->HasField(parameters, field);
}

int ThreadsOf(const v1::JobSpec& spec, const ThreadPool& pool) {
  const auto most = static_cast<uint32_t>(pool.size());
  return static_cast<int>(spec.threads() == 0 ? most
                                              : std::min(spec.threads(), most));
}

SearchOptions SearchOptionsOf(const v1::JobSpec& spec,
                              const MemoryPool& memory) {
  SearchOptions options = {.top = spec.top(),
                           .max_results = spec.max_results(),
                           .memory_bytes = memory.size()};
  if (spec.method() == v1::METHOD_PUBLISHED)
    options.method = Method::kPublished;
  if (spec.has_max_overlap()) options.max_overlap = spec.max_overlap();
  if (spec.has_shard()) {
    options.shard = {spec.shard().index(), spec.shard().count()};
  }
  options.is_piece = IsPiece(spec);
  if (spec.shard().has_floor()) options.floor = spec.shard().floor();
  return options;
}

}  // namespace lode
