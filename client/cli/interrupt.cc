#include "client/cli/interrupt.h"

#include <poll.h>
#include <signal.h>
#include <unistd.h>

#include <atomic>
#include <chrono>
#include <cstdlib>
#include <thread>
#include <utility>
#include <vector>

#include <fmt/core.h>

#include "base/mutex.h"
#include "client/cli/output/terminal.h"

namespace lode {
namespace {

// A server that does not answer must not keep the command alive.
constexpr std::chrono::seconds kPatience(5);

struct Actions {
  Mutex mutex;
  std::vector<const OnInterrupt*> living ABSL_GUARDED_BY(mutex);
  std::atomic<const OnInterrupt*> acting = nullptr;
};

Actions& TheActions() {
  static auto* const kActions = new Actions();  // Its thread outlives main().
  return *kActions;
}

[[noreturn]] void EndBy(int signal) {
  raise(signal);
  std::_Exit(128 + signal);
}

void GiveUpLater(int signal) {
  std::this_thread::sleep_for(kPatience);
  const OnInterrupt* stuck = TheActions().acting;
  // Nor must a reader of standard error that has stalled.
  pollfd room = {.fd = STDERR_FILENO, .events = POLLOUT};
  if (stuck != nullptr && poll(&room, 1, 0) > 0) {
    Tell(fmt::format(
        "lode: the server did not answer within {} s{}{}", kPatience.count(),
        stuck->if_stuck().empty() ? "" : ", so ", stuck->if_stuck()));
  }
  EndBy(signal);
}

void AwaitInterrupt(sigset_t signals) {
  int number = 0;
  sigwait(&signals, &number);
  // A second signal now ends the process at once.
  pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
  std::thread(GiveUpLater, number).detach();
  Actions& actions = TheActions();
  const MutexLock lock(actions.mutex);
  for (size_t i = actions.living.size(); i-- > 0;) {
    actions.acting = actions.living[i];
    actions.living[i]->Act();
  }
  actions.acting = nullptr;
  EraseProgress();
  EndBy(number);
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

OnInterrupt::OnInterrupt(std::function<void()> action, std::string if_stuck)
    : action_(std::move(action)), if_stuck_(std::move(if_stuck)) {
  Actions& actions = TheActions();
  const MutexLock lock(actions.mutex);
  actions.living.push_back(this);
}

OnInterrupt::~OnInterrupt() {
  Actions& actions = TheActions();
  const MutexLock lock(actions.mutex);
  std::erase(actions.living, this);
}

}  // namespace lode
