#include "client/cli/interrupt.h"

#include <signal.h>
#include <unistd.h>

#include <cstdlib>
#include <thread>
#include <utility>
#include <vector>

#include "base/mutex.h"
#include "client/cli/output/terminal.h"

namespace lode {
namespace {

// A server that does not answer must not keep the command alive.
constexpr unsigned kPatienceSeconds = 5;

struct Actions {
  Mutex mutex;
  std::vector<const std::function<void()>*> living ABSL_GUARDED_BY(mutex);
};

Actions& TheActions() {
  static auto* const kActions = new Actions();  // Its thread outlives main().
  return *kActions;
}

void AwaitInterrupt(sigset_t signals) {
  int number = 0;
  sigwait(&signals, &number);
  // A second signal now ends the process at once.
  pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
  alarm(kPatienceSeconds);
  Actions& actions = TheActions();
  const MutexLock lock(actions.mutex);
  for (size_t i = actions.living.size(); i-- > 0;) (*actions.living[i])();
  EraseProgress();
  raise(number);
  std::_Exit(128 + number);
}

}  // namespace

void HandleInterrupts() {
  signal(SIGPIPE, SIG_IGN);  // A write then fails, and Print() says so.
  sigset_t signals;
  sigemptyset(&signals);
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    // One that the caller ignores, as nohup does, stays ignored.
    struct sigaction current = {};
    sigaction(number, nullptr, &current);
    if (current.sa_handler != SIG_IGN) sigaddset(&signals, number);
  }
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  std::thread(AwaitInterrupt, signals).detach();
}

OnInterrupt::OnInterrupt(std::function<void()> action)
    : action_(std::move(action)) {
  Actions& actions = TheActions();
  const MutexLock lock(actions.mutex);
  actions.living.push_back(&action_);
}

OnInterrupt::~OnInterrupt() {
  Actions& actions = TheActions();
  const MutexLock lock(actions.mutex);
  std::erase(actions.living, &action_);
}

}  // namespace lode
