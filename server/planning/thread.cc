#include "server/planning/thread.h"

#include <system_error>
#include <utility>

#include "base/status.h"
#include "core/search/parallel.h"

namespace lode {

absl::StatusOr<std::unique_ptr<SearchThread>> SearchThread::Start(
    std::function<void()> work) {
  std::unique_ptr<SearchThread> thread(new SearchThread());
  thread->work_ = std::move(work);
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, ThreadPool::kStackBytes);
  const int error = pthread_create(
      &thread->thread_, &attributes,
      [](void* self) -> void* {
        static_cast<SearchThread*>(self)->work_();
        return nullptr;
      },
      thread.get());
  pthread_attr_destroy(&attributes);
  if (error == 0) return thread;
  thread->work_ = nullptr;
  return Error(absl::StatusCode::kResourceExhausted,
               "cannot start a thread: {}",
               std::generic_category().message(error));
}

SearchThread::~SearchThread() {
  if (work_) pthread_join(thread_, nullptr);
}

}  // namespace lode
