#include "server/planning/rehearsal.h"

#include <future>
#include <memory>
#include <utility>

#include "base/guard.h"
#include "base/memory_pool.h"
#include "base/status.h"
#include "server/planning/thread.h"

namespace lode {
namespace {

using Take = Rehearsal::Take;

absl::StatusOr<Take> Perform(const Rehearsal& rehearsal, Sampler* sampler,
                             const SearchContext& curtain) {
  SearchOptions options = rehearsal.options;
  options.max_results = 0;
  options.sampler = sampler;
  SearchContext search(options, &curtain);
  const Stopwatch watch;
  Take take;
  absl::Status mined;
  rehearsal.pool.Run(sampler == nullptr ? rehearsal.threads : 1, [&] {
    if (sampler != nullptr) sampler->Start(search);
    mined = rehearsal.miner.mine({rehearsal.graph, rehearsal.derived, search,
                                  nullptr, nullptr,
                                  [](const v1::ClassSummary&) {}});
    if (sampler != nullptr) take.sampled = sampler->Finish();
  });
  LODE_RETURN_IF_ERROR(mined);
  take.has_ended = !search.stopped();
  take.results = search.results();
  take.seconds = watch.seconds();
  return take;
}

// A search needs a deep stack, and somebody to keep its time.
absl::StatusOr<std::vector<Take>> PerformAll(
    const Rehearsal& rehearsal, const std::vector<Sampler*>& samplers,
    double most_seconds) {
  const Stopwatch watch;
  SearchContext curtain;
  MemoryAccount* const account = MemoryAccount::Current();
  std::vector<std::promise<absl::StatusOr<Take>>> promises(samplers.size());
  std::vector<std::unique_ptr<SearchThread>> threads;
  for (size_t i = 0; i < samplers.size(); ++i) {
    auto thread = SearchThread::Start([&, i] {
      const MemoryAccount::Scope counted(account);
      promises[i].set_value(
          Guarded([&] { return Perform(rehearsal, samplers[i], curtain); }));
    });
    if (thread.ok()) {
      threads.push_back(*std::move(thread));
    } else {
      promises[i].set_value(thread.status());
    }
  }
  absl::Status outcome;
  std::vector<Take> takes;
  for (auto& promise : promises) {
    auto take = promise.get_future();
    while (take.wait_for(std::chrono::milliseconds(5)) !=
           std::future_status::ready) {
      if (rehearsal.abandoned())
        outcome.Update(absl::CancelledError("the caller has gone"));
      if (!outcome.ok() || watch.seconds() >= most_seconds)
        curtain.Stop(StopReason::kCancelled);
    }
    const absl::StatusOr<Take> taken = take.get();
    outcome.Update(taken.status());
    takes.push_back(taken.value_or(Take()));
  }
  LODE_RETURN_IF_ERROR(outcome);
  return takes;
}

}  // namespace

absl::StatusOr<Take> Rehearsal::Count(double most_seconds) const {
  LODE_ASSIGN_OR_RETURN(const auto takes,
                        PerformAll(*this, {nullptr}, most_seconds));
  return takes.front();
}

absl::StatusOr<std::vector<Take>> Rehearsal::Sample(std::span<Sampler> samplers,
                                                    double most_seconds) const {
  std::vector<Sampler*> each;
  for (Sampler& sampler : samplers) each.push_back(&sampler);
  return PerformAll(*this, each, most_seconds);
}

}  // namespace lode
