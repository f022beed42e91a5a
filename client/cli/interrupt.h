// What happens on Ctrl-C, SIGTERM and SIGHUP.

#ifndef LODE_CLIENT_CLI_INTERRUPT_H_
#define LODE_CLIENT_CLI_INTERRUPT_H_

#include <functional>
#include <string>

namespace lode {

// To be called before any thread starts. From then on such a signal runs the
// living OnInterrupts, newest first, and ends the process as the signal would.
void HandleInterrupts();

// Once a signal has come, making or destroying one waits for the end, so what
// its action uses stays alive.
class OnInterrupt {
 public:
  // `if_stuck` is what to tell the user should the action not end in time.
  explicit OnInterrupt(std::function<void()> action, std::string if_stuck = {});
  OnInterrupt(const OnInterrupt&) = delete;
  OnInterrupt& operator=(const OnInterrupt&) = delete;
  ~OnInterrupt();

  void Act() const { action_(); }
  const std::string& if_stuck() const { return if_stuck_; }

 private:
  const std::function<void()> action_;
  const std::string if_stuck_;
};

}  // namespace lode

#endif  // LODE_CLIENT_CLI_INTERRUPT_H_
