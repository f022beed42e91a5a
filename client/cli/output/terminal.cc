#include "client/cli/output/terminal.h"

#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <chrono>
#include <cstdlib>
#include <system_error>

#include <absl/strings/numbers.h>

#include "base/status.h"
#include "base/utf8.h"
#include "client/cli/flags.h"

namespace lode {
namespace {

constexpr size_t kDefaultWidth = 120;
constexpr size_t kBarWidth = 24;
constexpr std::string_view kEraseLine = "\r\x1b[K";

std::atomic<int> output_error = 0;
std::atomic<bool> bar_is_shown = false;

// Returns 0, or the number of the error.
int WriteAll(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = write(descriptor, text.data(), text.size());
    if (written >= 0) {
      text.remove_prefix(written);
    } else if (errno == EAGAIN) {
      pollfd room = {.fd = descriptor, .events = POLLOUT};
      poll(&room, 1, -1);
    } else if (errno != EINTR) {
      return errno;
    }
  }
  return 0;
}

// A terminal would obey the control characters of a name.
std::string ForTerminal(std::string_view text) {
  std::string shown;
  for (size_t end = 0; (end = text.find_first_of("\n\t")) != text.npos;
       text.remove_prefix(end + 1)) {
    shown.append(Printable(text.substr(0, end))) += text[end];
  }
  return shown + Printable(text);
}

// 0 if it is no terminal, or does not say.
size_t TerminalWidth(int descriptor) {
  winsize size = {};
  return ioctl(descriptor, TIOCGWINSZ, &size) == 0 ? size.ws_col : 0;
}

}  // namespace

std::string Variable(const char* name) {
  // NOLINTNEXTLINE(concurrency-mt-unsafe): nothing sets a variable.
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

absl::Status Print(std::string_view text) {
  static const bool kShared = isatty(STDOUT_FILENO) != 0;
  if (kShared && !text.empty()) EraseProgress();
  int error = kShared ? WriteAll(STDOUT_FILENO, ForTerminal(text))
                      : WriteAll(STDOUT_FILENO, text);
  pollfd state = {.fd = STDOUT_FILENO};
  if (text.empty() && poll(&state, 1, 0) > 0 &&
      (state.revents & POLLERR) != 0) {
    error = EPIPE;
  }
  if (error == 0) return absl::OkStatus();
  output_error = error;
  return Error(error == EPIPE ? absl::StatusCode::kCancelled
                              : absl::StatusCode::kInternal,
               "cannot write the output: {}",
               std::generic_category().message(error));
}

bool ReaderHasGone() { return output_error == EPIPE; }

bool OutputHasFailed() { return output_error != 0; }

size_t OutputWidth() {
  size_t width = TerminalWidth(STDOUT_FILENO);
  if (width > 0) return width;
  const bool set = absl::SimpleAtoi(Variable("COLUMNS"), &width);
  return set && width > 0 && width < 10'000 ? width : kDefaultWidth;
}

void Tell(std::string_view message) {
  EraseProgress();
  WriteAll(STDERR_FILENO, ForUser(message) + "\n");
}

void TellWarning(std::string_view message) {
  Tell(fmt::format("warning: {}", message));
}

std::string ForUser(std::string_view message) {
  std::string text;
  bool quoted = false;
  for (size_t i = 0; i < message.size(); ++i) {
    if (message[i] == '"') quoted = !quoted;
    if (!quoted && message[i] == '`') {
      const size_t end =
          message.find_first_not_of("abcdefghijklmnopqrstuvwxyz_", i + 1);
      if (end != std::string_view::npos && end > i + 1 && message[end] == '`') {
        text += FlagOfField(message.substr(i + 1, end - i - 1));
        i = end;
        continue;
      }
    }
    text += message[i];
  }
  return Printable(AsUtf8(text));
}

void ShowProgress(std::optional<double> done, std::string_view text) {
  using Clock = std::chrono::steady_clock;
  static const bool kWanted =
      isatty(STDERR_FILENO) != 0 && Variable("TERM") != "dumb";
  // A short command shows no bar, and a long one does not flicker.
  static std::atomic<Clock::time_point> next =
      Clock::now() + std::chrono::milliseconds(200);
  if (!kWanted || Clock::now() < next.load()) return;
  next = Clock::now() + std::chrono::milliseconds(100);

  std::string line;
  if (done) {
    const double share = std::clamp(*done, 0.0, 1.0);
    line = fmt::format("[{:{}}] {:3}%  ",
                       std::string(static_cast<size_t>(share * kBarWidth), '#'),
                       kBarWidth, static_cast<int>(share * 100));
  }
  line += text;
  if (const size_t width = TerminalWidth(STDERR_FILENO); width > 0) {
    line.resize(FirstColumns(line, width - 1).size());
  }
  bar_is_shown = true;
  WriteAll(STDERR_FILENO, fmt::format("{}{}", kEraseLine, line));
}

void EraseProgress() {
  if (bar_is_shown.exchange(false)) WriteAll(STDERR_FILENO, kEraseLine);
}

}  // namespace lode
