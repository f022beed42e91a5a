#ifndef LODE_CORE_IO_BYTES_PROGRESS_H_
#define LODE_CORE_IO_BYTES_PROGRESS_H_

#include <atomic>
#include <functional>

namespace lode {

// What a running import and its caller know of each other. Thread-safe.
struct ImportProgress {
  void Begin(const char* next_stage) {
    done = 0;
    stage = next_stage;
  }

  std::function<bool()> abandoned = [] { return false; };
  std::atomic<const char*> stage =
      "";                        // A literal, such as "reading the graph".
  std::atomic<double> done = 0;  // Of the stage, from 0 to 1.
};

}  // namespace lode

#endif  // LODE_CORE_IO_BYTES_PROGRESS_H_
