#include "core/search/overseer.h"

#include <algorithm>
#include <utility>

namespace lode {
namespace {

// A bookmark is saved often, and must not be what a job runs out of memory for.
int64_t RoomForRevisits(const SearchOptions& options) {
  if (!options.bookmark_key) return 0;
  return static_cast<int64_t>(
      std::min<uint64_t>(uint64_t{8} << 20, options.memory_bytes / 256));
}

}  // namespace

bool Overseer::AskForPause(double after_seconds) {
  const MutexLock lock(mutex_);
  const Clock::time_point now = Clock::now();
  if (!is_pausing_ && at_work_ &&
      now - *at_work_ >= std::chrono::duration<double>(after_seconds)) {
    asked_ = now;
    is_pausing_ = true;
  }
  return is_pausing_;
}

Route Overseer::Begin(SearchContext& context, uint64_t root_key) {
  std::optional<uint64_t> key = context.options().bookmark_key;
  if (key) key = MixKey(*key, root_key);
  std::optional<Bookmark> found = OnBegin(key);
  const bool has_all = !found;
  Bookmark start = std::move(found).value_or(Bookmark());
  portion_ = std::move(start.portion);
  std::ranges::sort(portion_);
  earlier_candidates_ += start.candidates;
  candidates_before_ = context.candidates() - start.candidates;
  work_before_ = context.work_left();
  context.AddProgress(start.progress);
  revisit_room_ = RoomForRevisits(context.options());

  const MutexLock lock(mutex_);
  set_out_ = Clock::now();
  at_work_.reset();
  is_pausing_ = false;
  handed_back_.clear();
  revisits_.clear();
  return has_all ? Route() : Route(portion_);
}

std::optional<Route> Overseer::GoOn(const SearchContext& context) {
  std::chrono::duration<double> lost{};
  {
    const MutexLock lock(mutex_);
    if (is_pausing_ && at_work_)
      lost = (*at_work_ - set_out_) + (Clock::now() - asked_);
    at_work_.reset();
    is_pausing_ = false;
    portion_ = std::exchange(handed_back_, {});
  }
  if (context.stopped()) return std::nullopt;
  std::ranges::sort(portion_);
  const bool goes_on = OnPause({portion_, MakeBookmark(context), lost.count()});
  if (!goes_on || portion_.empty()) return std::nullopt;
  const MutexLock lock(mutex_);
  set_out_ = Clock::now();
  return Route(portion_);
}

void Overseer::NoteWork() {
  {
    const MutexLock lock(mutex_);
    if (at_work_) return;
    at_work_ = Clock::now();
  }
  OnWork();
}

void Overseer::TakeBack(std::span<const Limb> limbs) {
  const MutexLock lock(mutex_);
  handed_back_.insert(handed_back_.end(), limbs.begin(), limbs.end());
}

void Overseer::Revisit(std::vector<uint32_t> path) {
  const MutexLock lock(mutex_);
  revisit_room_ -=
      static_cast<int64_t>(2 * sizeof(Limb) + sizeof(uint32_t) * path.size());
  revisits_.push_back({std::move(path)});
  if (!takes_revisits()) revisits_ = Portion();
}

std::optional<Bookmark> Overseer::MakeBookmark(const SearchContext& context) {
  if (!takes_revisits()) return std::nullopt;
  Bookmark bookmark = {portion_, context.candidates() - candidates_before_,
                       work_before_ - context.work_left()};
  const MutexLock lock(mutex_);
  bookmark.portion.insert(bookmark.portion.end(), revisits_.begin(),
                          revisits_.end());
  return bookmark;
}

}  // namespace lode
