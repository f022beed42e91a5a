// Standard output, which has results alone, and standard error, which has all
// else. Thread-safe.

#ifndef LODE_CLIENT_CLI_OUTPUT_TERMINAL_H_
#define LODE_CLIENT_CLI_OUTPUT_TERMINAL_H_

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include <absl/status/status.h>

namespace lode {

// Of the environment. Empty if it is not set.
std::string Variable(const char* name);

// Fails with CANCELLED if the reader has gone, as after `| head`; with empty
// `text` it only checks that. On a terminal it spells control characters out.
absl::Status Print(std::string_view text);

// Whether Print() has found that the reader has gone.
bool ReaderHasGone();
// Whether it has failed in that way or any other.
bool OutputHasFailed();

// That of the terminal, else COLUMNS, else a width that suits a text file.
size_t OutputWidth();

// A line on standard error. `message` may have users' text in it.
void Tell(std::string_view message);
void TellWarning(std::string_view message);

// With each `field_name` outside quotes as its --flag-name, and printable.
std::string ForUser(std::string_view message);

// Draws a bar, on a terminal only. The next output of any kind erases it.
void ShowProgress(std::optional<double> done, std::string_view text);
void EraseProgress();

}  // namespace lode

#endif  // LODE_CLIENT_CLI_OUTPUT_TERMINAL_H_
