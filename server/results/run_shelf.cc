#include "server/results/run_shelf.h"

#include <algorithm>
#include <utility>

#include "base/status.h"

namespace lode {
namespace {

constexpr size_t kShelfBytes = size_t{16} << 20;

}  // namespace

IndexedRun::IndexedRun(std::string job, uint64_t offset, ResultRun run)
    : job_(std::move(job)), offset_(offset), run_(std::move(run)) {
  starts_.reserve(run_.count() + 1);
  starts_.push_back(0);
  run_.ForEach([this](std::string_view result) {
    starts_.push_back(result.data() + result.size() - run_.bytes().data());
  });
}

bool IndexedRun::Has(std::string_view job, uint64_t offset) const {
  return offset >= offset_ && offset - offset_ < run_.count() && job == job_;
}

size_t IndexedRun::footprint() const {
  return run_.bytes().capacity() + starts_.size() * sizeof(uint32_t);
}

IndexedRun::Part IndexedRun::From(uint64_t offset, uint64_t most,
                                  size_t room) const {
  const uint64_t skipped = offset - offset_;
  const uint32_t* first = &starts_[skipped];
  const uint32_t* last = first + std::min(most, run_.count() - skipped);
  last = std::upper_bound(first + 2, last + 1, *first + room) - 1;
  return {static_cast<uint64_t>(last - first),
          std::string_view(run_.bytes()).substr(*first, *last - *first)};
}

absl::StatusOr<std::shared_ptr<const IndexedRun>> RunShelf::Read(
    const std::string& job, uint64_t offset, size_t room) {
  if (auto kept = Find(job, offset)) return kept;
  const MutexLock reading(
      reading_[(std::hash<std::string>()(job) + offset) % reading_.size()]);
  if (auto kept = Find(job, offset)) return kept;
  LODE_ASSIGN_OR_RETURN(ResultRun stored, jobs_.ReadResults(job, offset));
  auto run = std::make_shared<const IndexedRun>(job, offset, std::move(stored));
  if (run->bytes() > room && run->footprint() <= kShelfBytes / 4) Keep(run);
  return run;
}

std::shared_ptr<const IndexedRun> RunShelf::Find(std::string_view job,
                                                 uint64_t offset) {
  const MutexLock lock(mutex_);
  const auto found = std::ranges::find_if(
      runs_, [&](const auto& run) { return run->Has(job, offset); });
  if (found == runs_.end()) return nullptr;
  runs_.splice(runs_.begin(), runs_, found);
  return runs_.front();
}

void RunShelf::Keep(std::shared_ptr<const IndexedRun> run) {
  const MutexLock lock(mutex_);
  footprint_ += run->footprint();
  runs_.push_front(std::move(run));
  for (; footprint_ > kShelfBytes; runs_.pop_back())
    footprint_ -= runs_.back()->footprint();
}

}  // namespace lode
