#include "core/subgraph/single/images.h"

#include <algorithm>
#include <bit>
#include <ranges>

#include "base/afford.h"
#include "base/mutex.h"
#include "core/search/parallel.h"
#include "core/subgraph/single/witnesses.h"
#include "core/subgraph/single/working_domains.h"

namespace lode::subgraph {
namespace {

uint64_t MoreSteps(uint64_t steps) {
  return std::min(8 * steps, uint64_t{1} << 56);
}

// Seeks a witness for each member in these words of the domain of `u` that has
// none, while `goes_on(place, outcome)`.
template <typename GoesOn>
void SeekIn(std::span<const uint32_t> indices, uint32_t u, uint64_t steps,
            const WorkingDomains& domains, const Confirmed& confirmed,
            WitnessFinder& finder, GoesOn goes_on) {
  finder.SetRoot(u);
  const uint64_t* const members = domains.words(u);
  const uint64_t* const known = &confirmed.words[domains.set(u).start];
  for (const uint32_t index : indices) {
    for (uint64_t rest = members[index] & ~known[index]; rest != 0;
         rest &= (rest - 1) & ~known[index]) {
      const uint32_t place = 64 * index + std::countr_zero(rest);
      if (!goes_on(place, finder.Find(place, steps))) return;
    }
  }
}

void Merge(const WorkingDomains& domains, const Confirmed& from,
           Confirmed& into) {
  for (uint32_t u = 0; u < domains.pattern().size(); ++u) {
    if (domains.owner(u) != u) continue;
    const WorkingDomains::Set& set = domains.set(u);
    for (const uint32_t index : set.used) {
      uint64_t& word = into.words[set.start + index];
      into.counts[u] += std::popcount(from.words[set.start + index] & ~word);
      word |= from.words[set.start + index];
    }
  }
}

}  // namespace

// To show that `u` has `enough` images, or under `least`; or else to find all.
struct ImageCounter::Goal {
  bool IsOpen(uint32_t confirmed, uint32_t members) const {
    return confirmed < std::min(enough, members) && members >= least;
  }

  uint32_t u;
  uint64_t least;
  uint32_t enough;
};

ImageCounter::ImageCounter(const RankedGraph& graph,
                           const SearchContext& context)
    : graph_(graph),
      context_(context),
      working_(std::make_unique<WorkingDomains>(graph, context)),
      finder_(std::make_unique<WitnessFinder>(graph, context, *working_)) {}

ImageCounter::ImageCounter(ImageCounter&&) noexcept = default;
ImageCounter::~ImageCounter() = default;

uint32_t ImageCounter::Count(Domains& domains, uint64_t least,
                             uint32_t enough) {
  working_->Load(pattern_, domains);
  working_->DoubtAll();
  const uint32_t support = Count(least, enough);
  working_->Store(domains);
  return support;
}

uint32_t ImageCounter::Recount(Domains& domains, uint32_t u, uint64_t least) {
  working_->Load(pattern_, domains);
  working_->Doubt(u);
  const uint32_t support = Count(least, kAllImages);
  working_->Store(domains);
  return support;
}

uint32_t ImageCounter::Count(uint64_t least, uint32_t enough) {
  open_.clear();
  for (uint32_t u = 0; u < working_->pattern().size(); ++u) {
    if (working_->owner(u) == u) open_.push_back(u);
  }
  // The smallest domain first: the others then need only as many images as it
  // has.
  const std::vector<uint32_t>& confirmed = working_->confirmed().counts;
  uint32_t support = enough;
  while (!open_.empty()) {
    if (!working_->MakeConsistent(least)) return 0;
    const auto next = std::ranges::min_element(
        open_, {}, [&](uint32_t u) { return working_->set(u).count; });
    const uint32_t u = *next;
    if (working_->is_plain()) return std::min(enough, working_->set(u).count);
    open_.erase(next);
    if (!Confirm({u, least, enough == kAllImages ? enough : support})) return 0;
    support = std::min(support, confirmed[u]);
  }
  return support;
}

// A vertex that is slow to settle waits: the others may be enough, or too few
// even with it, and each that fails makes the rest easier.
bool ImageCounter::Confirm(const Goal& goal) {
  const uint32_t& confirmed = working_->confirmed().counts[goal.u];
  const uint32_t& members = working_->set(goal.u).count;
  for (uint64_t steps = WitnessFinder::kShortSearch;
       goal.IsOpen(confirmed, members); steps = MoreSteps(steps)) {
    if (!working_->MakeConsistent(goal.least)) return false;
    const uint32_t before = members;
    if (IsWorthThreads(goal, steps)) {
      Isolated([&] { SweepOnThreads(goal, steps); });
    } else {
      Sweep(goal, steps);
    }
    if (members < before) working_->Doubt(goal.u);
    if (context_.stopped()) return false;
  }
  return members >= goal.least;
}

void ImageCounter::Sweep(const Goal& goal, uint64_t steps) {
  Confirmed& confirmed = working_->confirmed();
  const WorkingDomains::Set& set = working_->set(goal.u);
  SeekIn(set.used, goal.u, steps, *working_, confirmed, *finder_,
         [&](uint32_t place, Matcher::Outcome outcome) {
           if (outcome == Matcher::Outcome::kFound)
             finder_->Vouch(confirmed, goal.enough);
           if (outcome == Matcher::Outcome::kNone)
             working_->Remove(goal.u, place);
           return goal.IsOpen(confirmed.counts[goal.u], set.count) &&
                  !context_.stopped();
         });
}

// Each task starts with a copy of what is confirmed, and in a long search with
// a matcher of its own. Its work must outweigh those.
bool ImageCounter::IsWorthThreads(const Goal& goal, uint64_t steps) const {
  const uint64_t members = working_->set(goal.u).count;
  const uint64_t open = std::min<uint64_t>(goal.enough, members) -
                        working_->confirmed().counts[goal.u];
  const uint64_t least_work = steps > WitnessFinder::kShortSearch
                                  ? (graph_.labels.size() + 4096) * 16 / steps
                                  : graph_.labels.size() / 64 + 1024;
  return open > std::max<uint64_t>(least_work, 1) && WorkerCount() > 1;
}

// The domains stay as they are until all tasks have ended.
void ImageCounter::SweepOnThreads(const Goal& goal, uint64_t steps) {
  const WorkingDomains::Set& set = working_->set(goal.u);
  const size_t tasks = std::min(set.used.size(), 8 * WorkerCount());
  Mutex mutex;  // Guards the next two.
  Confirmed& confirmed = working_->confirmed();
  std::vector<uint32_t> refuted;
  ParallelFor(tasks, [&](size_t task) {
    Confirmed own;
    uint32_t members = 0;
    {
      const MutexLock lock(mutex);
      members = set.count - refuted.size();
      if (!goal.IsOpen(confirmed.counts[goal.u], members)) return;
      Afford(sizeof(uint64_t) * confirmed.words.size());
      own = confirmed;
    }
    WitnessFinder finder(graph_, context_, *working_);
    std::vector<uint32_t> own_refuted;
    const size_t begin = set.used.size() * task / tasks;
    const size_t end = set.used.size() * (task + 1) / tasks;
    SeekIn(std::span(set.used).subspan(begin, end - begin), goal.u, steps,
           *working_, own, finder,
           [&](uint32_t place, Matcher::Outcome outcome) {
             if (outcome == Matcher::Outcome::kFound)
               finder.Vouch(own, goal.enough);
             if (outcome == Matcher::Outcome::kNone) Append(own_refuted, place);
             return goal.IsOpen(own.counts[goal.u],
                                members - own_refuted.size()) &&
                    !context_.stopped();
           });
    const MutexLock lock(mutex);
    Merge(*working_, own, confirmed);
    for (const uint32_t place : own_refuted) Append(refuted, place);
  });
  for (const uint32_t place : refuted) working_->Remove(goal.u, place);
}

bool ImageCounter::List(const Domains& domains, uint64_t steps,
                        std::vector<uint32_t>& located) {
  working_->Load(pattern_, domains);
  Matcher& matcher = finder_->matcher();
  matcher.SetDomains(&domains);
  const auto keep = [&] {
    MakeRoom(located, matcher.images().size());
    located.insert(located.end(), matcher.images().begin(),
                   matcher.images().end());
    return true;
  };
  return matcher.ForEachIn(0, steps, keep) == Matcher::Outcome::kNone;
}

void ImageCounter::Locate(const Domains& domains,
                          std::vector<uint32_t>& located) {
  working_->Load(pattern_, domains);
  Locate(located);
}

void ImageCounter::Locate(std::vector<uint32_t>& located) {
  const uint32_t u =
      std::ranges::min(std::views::iota(0U, working_->pattern().size()), {},
                       [&](uint32_t x) { return working_->set(x).count; });
  bool is_found = false;
  for (uint64_t steps = WitnessFinder::kShortSearch;
       !is_found && working_->set(u).count > 0 && !context_.stopped();
       steps = MoreSteps(steps)) {
    SeekIn(working_->set(u).used, u, steps, *working_, working_->confirmed(),
           *finder_, [&](uint32_t place, Matcher::Outcome outcome) {
             if (outcome == Matcher::Outcome::kNone) working_->Remove(u, place);
             is_found = outcome == Matcher::Outcome::kFound;
             return !is_found && !context_.stopped();
           });
  }
  if (is_found) finder_->AppendTo(located);
}

}  // namespace lode::subgraph
