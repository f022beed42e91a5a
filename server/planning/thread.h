#ifndef LODE_SERVER_PLANNING_THREAD_H_
#define LODE_SERVER_PLANNING_THREAD_H_

#include <pthread.h>

#include <functional>
#include <memory>

#include <absl/status/statusor.h>

namespace lode {

// A thread with as deep a stack as the pool's, which std::thread cannot be
// given. Joins when it is destroyed.
class SearchThread {
 public:
  static absl::StatusOr<std::unique_ptr<SearchThread>> Start(
      std::function<void()> work);

  SearchThread(const SearchThread&) = delete;
  SearchThread& operator=(const SearchThread&) = delete;
  ~SearchThread();

 private:
  SearchThread() = default;

  std::function<void()> work_;  // Empty unless the thread has started.
  pthread_t thread_ = {};
};

}  // namespace lode

#endif  // LODE_SERVER_PLANNING_THREAD_H_
