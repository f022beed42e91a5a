// What `lode datasets` and `lode jobs` have in common.

#ifndef LODE_CLIENT_CLI_LISTING_H_
#define LODE_CLIENT_CLI_LISTING_H_

#include <ctime>
#include <functional>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include <fmt/chrono.h>
#include <google/protobuf/timestamp.pb.h>

#include "base/status.h"
#include "base/utf8.h"
#include "client/cli/command.h"
#include "client/cli/connection.h"
#include "client/cli/output/terminal.h"
#include "proto/json.h"

namespace lode {

// The flags of such a command and of its subcommands, which share them.
struct Listing {
  using Action = std::function<Outcome(const Client&, const Listing&)>;

  // Gives `command` these flags, and has it run `action`.
  static Command Bind(const std::shared_ptr<Listing>& self, Command command,
                      Action action) {
    command.groups.push_back({"Output",
                              {ChoiceFlag("--output", {"table", "jsonl"},
                                          "Default: table", self->format)}});
    command.groups.push_back(self->connection.Flags());
    command.run = [self, action = std::move(action)] {
      self->subject = AsUtf8(self->subject);
      return self->connection.RunOnLasting(
          [&](const Client& client) { return action(client, *self); });
    };
    return command;
  }

  // Prints `text`, or else the messages that it shows.
  template <typename Message>
  Outcome Show(const std::vector<Message>& messages, std::string text) const {
    if (format == "jsonl") {
      text.clear();
      for (const Message& message : messages) {
        AppendJson(message, text);
        text += '\n';
      }
    }
    LODE_RETURN_IF_ERROR(Print(text));
    return Exit::kDone;
  }

  std::string subject;  // A dataset's name, or a job's id.
  std::string format = "table";
  Connection connection;
};

inline std::string LocalTime(const google::protobuf::Timestamp& time) {
  const std::time_t seconds = time.seconds();
  std::tm local = {};
  localtime_r(&seconds, &local);
  return fmt::format("{:%Y-%m-%d %H:%M:%S}", local);
}

// A line of a report. `value` may have users' text in it.
inline std::string Fact(std::string_view name, std::string_view value) {
  return fmt::format("{:<12}{}\n", name, ForUser(value));
}

// The first steps of the examples.
inline constexpr const char* kImportExample =
    "lode import stress examples/stress/edges.csv --items "
    "examples/stress/items.csv";

}  // namespace lode

#endif  // LODE_CLIENT_CLI_LISTING_H_
