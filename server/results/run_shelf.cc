#include "server/results/run_shelf.h"

#include <algorithm>
#include <utility>

#include "base/status.h"
#include "proto/wire.h"

namespace lode {
namespace {

constexpr size_t kShelfBytes = size_t{16} << 20;

}  // namespace

PlacedRun::Part PlacedRun::From(uint64_t offset, uint64_t most,
                                size_t room) const {
  std::string_view rest = results.bytes();
  WireField result;
  for (uint64_t at = first_offset; at < offset; ++at) TakeField(rest, result);
  const uint64_t left = results.count() - (offset - first_offset);
  if (left <= most && rest.size() <= room) return {left, rest};
  const char* const start = rest.data();
  Part part;
  while (part.count < most && TakeField(rest, result)) {
    const std::string_view longer(start, rest.data());
    if (part.count > 0 && longer.size() > room) break;
    part = {part.count + 1, longer};
  }
  return part;
}

absl::StatusOr<std::shared_ptr<const PlacedRun>> RunShelf::Read(
    const std::string& job, uint64_t offset, size_t room) {
  if (auto kept = Find(job, offset)) return kept;
  const MutexLock reading(
      reading_[(std::hash<std::string>()(job) + offset) % reading_.size()]);
  if (auto kept = Find(job, offset)) return kept;
  LODE_ASSIGN_OR_RETURN(ResultRun stored, jobs_.ReadResults(job, offset));
  const size_t bytes = stored.bytes().size();
  auto run = std::make_shared<const PlacedRun>(
      PlacedRun{job, offset, std::move(stored)});
  if (bytes > room && bytes <= kShelfBytes / 4) Keep(run);
  return run;
}

std::shared_ptr<const PlacedRun> RunShelf::Find(std::string_view job,
                                                uint64_t offset) {
  const MutexLock lock(mutex_);
  const auto found = std::ranges::find_if(runs_, [&](const auto& run) {
    return offset >= run->first_offset &&
           offset - run->first_offset < run->results.count() && job == run->job;
  });
  if (found == runs_.end()) return nullptr;
  runs_.splice(runs_.begin(), runs_, found);
  return runs_.front();
}

void RunShelf::Keep(std::shared_ptr<const PlacedRun> run) {
  const MutexLock lock(mutex_);
  bytes_ += run->results.bytes().capacity();
  runs_.push_front(std::move(run));
  for (; bytes_ > kShelfBytes; runs_.pop_back())
    bytes_ -= runs_.back()->results.bytes().capacity();
}

}  // namespace lode
