#ifndef LODE_TESTS_SUPPORT_PAUSER_H_
#define LODE_TESTS_SUPPORT_PAUSER_H_

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <utility>

#include "core/search/context.h"
#include "core/search/overseer.h"

namespace lode {

// Pauses a search whenever it has begun a branch. At the last of so many
// pauses the search hands back what is left, or crashes.
class Pauser final : public Overseer {
 public:
  using Bookmarks = std::map<uint64_t, Bookmark>;

  explicit Pauser(size_t pauses, Bookmarks earlier = {})
      : bookmarks(std::move(earlier)), pauses_(pauses) {}

  SearchContext* crashes = nullptr;  // The job.

  // As they were at the last pause.
  Bookmarks bookmarks;
  Portion left;
  uint64_t results = 0;

  uint64_t key() const { return key_; }  // Of the latest walk.

 private:
  std::optional<Bookmark> OnBegin(std::optional<uint64_t> key) override {
    key_ = key.value_or(0);
    const auto found = bookmarks.find(key_);
    if (found == bookmarks.end()) return std::nullopt;
    return found->second;
  }

  void OnWork() override {
    if (pauses_ > 0) AskForPause(0);
  }

  bool OnPause(const Pause& pause) override {
    left = pause.left;
    if (pause.bookmark) {
      bookmarks[key_] = *pause.bookmark;
      if (crashes != nullptr) results = crashes->results();
    }
    if (left.empty() || --pauses_ > 0) return true;
    if (crashes != nullptr) crashes->Stop(StopReason::kSuspended);
    return false;
  }

  size_t pauses_;
  uint64_t key_ = 0;
};

}  // namespace lode

#endif  // LODE_TESTS_SUPPORT_PAUSER_H_
