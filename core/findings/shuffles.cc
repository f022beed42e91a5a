#include "core/findings/shuffles.h"

#include <algorithm>
#include <atomic>
#include <bit>
#include <numeric>
#include <utility>

#include "base/afford.h"
#include "base/status.h"
#include "base/words.h"
#include "core/graph/random.h"
#include "core/search/parallel.h"

namespace lode {

absl::Status CheckShuffles(const Shuffles& shuffles,
                           const SearchOptions& search) {
  constexpr uint32_t kMostShuffles = 1'000'000;
  if (shuffles.count > kMostShuffles) {
    return InvalidArgument("`shuffles` must be from 1 to {}",
                           Grouped(kMostShuffles));
  }
  if (shuffles.count > 0 && search.shard.count > 1 && search.round == nullptr) {
    return InvalidArgument(
        "`shard` cannot go with `shuffles`, or with an `alpha` or a `rank` "
        "that needs them, as one shard does not know what the others find");
  }
  return absl::OkStatus();
}

Dealer::Dealer(const Graph& graph, uint64_t seed,
               std::span<const VertexId> among)
    : vertex_count_(graph.vertex_count()), seed_(seed) {
  auto takes_part = Filled<uint8_t>(vertex_count_, among.empty() ? 1 : 0);
  for (const VertexId v : among) takes_part[v] = 1;
  constexpr size_t kLengths = 33;
  classes_ = Rows<VertexId>::Group(kLengths, [&](auto add) {
    for (VertexId v = 0; v < vertex_count_; ++v) {
      if (takes_part[v] == 0 || graph.items(v).empty()) continue;
      add(std::bit_width(graph.neighbors(v).size()), v);
    }
  });
}

std::vector<VertexId> Dealer::Deal(uint32_t shuffle) const {
  auto dealing = Filled<VertexId>(vertex_count_);
  std::iota(dealing.begin(), dealing.end(), 0);
  Random random(MixKey(MixKey(0, seed_), shuffle));
  for (size_t length = 0; length < classes_.size(); ++length) {
    const std::span<const VertexId> alike = classes_[length];
    for (uint32_t i = 1; i < alike.size(); ++i) {
      std::swap(dealing[alike[i]], dealing[alike[random.Below(i + 1)]]);
    }
  }
  return dealing;
}

void Dealer::WarnIfRigid(SearchContext& context) const {
  constexpr size_t kFew = 20;
  if (classes_.values.size() >= kFew) return;
  context.Warn(fmt::format(
      "a shuffle moves the items of {} at most, so it changes little, and a "
      "high p-value says little",
      Counted(classes_.values.size(), "vertex", "vertices")));
}

bool RunShuffles(
    Tally& tally, SearchContext& context, uint64_t share, size_t most_at_once,
    absl::FunctionRef<void(uint32_t shuffle, SearchContext& own)> run) {
  const uint32_t count = tally.shuffles();
  const auto so_far = [&] {
    return fmt::format("{} of {}", Grouped(tally.finished()),
                       Counted(count, "shuffle"));
  };
  if (tally.finished() > 0) {
    context.Note(so_far() + " come from before the job was interrupted");
    context.AddProgress(share / count * tally.finished());
  }
  context.SetStage(so_far());
  // Each lane takes one shuffle after another, which bounds their memory.
  std::atomic<uint32_t> next = 0;
  ParallelFor(std::clamp<size_t>(most_at_once, 1, WorkerCount()), [&](size_t) {
    for (uint32_t shuffle = next++; shuffle < count && !context.stopped();
         shuffle = next++) {
      if (tally.Has(shuffle)) continue;
      SearchContext own({}, &context);
      run(shuffle, own);
      if (!tally.Has(shuffle)) return;
      context.AddCandidates(own.candidates());
      context.AddProgress(share / count);
      context.SetStage(so_far());
    }
  });
  context.SetStage("");
  if (tally.finished() == count) return true;
  if (context.KeepsResults() &&
      context.stop_reason() != StopReason::kMaxResults) {
    context.Warn(fmt::format(
        "the job stopped after {}, and gives no result without its p-value",
        so_far()));
  }
  return false;
}

}  // namespace lode
