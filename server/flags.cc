#include "server/flags.h"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <limits>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include <CLI/CLI.hpp>
#include <absl/strings/ascii.h>
#include <absl/strings/numbers.h>

#include "base/help_layout.h"
#include "base/quantities.h"
#include "base/status.h"
#include "server/kinds/spec.h"

namespace lode {
namespace {

constexpr int kMaxThreads = 4096;

// "--data-dir" is LODE_DATA_DIR.
std::string VariableOf(const CLI::Option& option) {
  std::string name = absl::AsciiStrToUpper(option.get_lnames().front());
  std::ranges::replace(name, '-', '_');
  return "LODE_" + name;
}

absl::StatusOr<uint64_t> ParseCount(std::string_view text) {
  uint64_t count = 0;
  if (absl::SimpleAtoi(std::string(text), &count)) return count;
  return InvalidArgument("a whole number, 0 or more");
}

absl::StatusOr<double> ParseExpiry(std::string_view text) {
  LODE_ASSIGN_OR_RETURN(const double seconds, ParseSeconds(text));
  if (seconds > kMaxExpirySeconds)
    return InvalidArgument("at most a hundred years");
  return seconds;
}

absl::StatusOr<LogFormat> ParseLogFormat(std::string_view text) {
  if (text == "text") return LogFormat::kText;
  if (text == "json") return LogFormat::kJson;
  return InvalidArgument("text or json");
}

class FlagTable {
 public:
  FlagTable(CLI::App& app, std::string group)
      : app_(app), group_(std::move(group)) {}

  template <typename Value>
  CLI::Option* Add(const char* name, const char* placeholder, Value& value,
                   const char* help) {
    return app_.add_option(name, value, help)
        ->option_text(placeholder)
        ->group(group_);
  }

  // `parse` fails with what the text must be.
  template <typename Value>
  void Add(const char* name, const char* placeholder, Value& value,
           absl::StatusOr<Value> (*parse)(std::string_view), const char* help) {
    const auto take = [name, &value, parse](const std::string& text) {
      const absl::StatusOr<Value> parsed = parse(text);
      if (!parsed.ok()) {
        throw CLI::ValidationError(fmt::format(
            "{} must be {}, not \"{}\"", name, Message(parsed.status()), text));
      }
      value = *parsed;
    };
    app_.add_option_function<std::string>(name, take, help)
        ->option_text(placeholder)
        ->group(group_);
  }

  void AddSwitch(const char* name, bool& value, const char* help) {
    app_.add_flag(name, value, help)->group(group_);
  }

 private:
  CLI::App& app_;
  std::string group_;
};

constexpr const char* kMiningGroup = "Mining";

void AddMiningFlags(CLI::App& app, ServerOptions& options) {
  FlagTable table(app, kMiningGroup);
  table
      .Add("--threads", "N", options.threads,
           "The threads of one job. Default: one for each core")
      ->check(CLI::Range(1, kMaxThreads));
  table
      .Add("--max-running-jobs", "N", options.max_running_jobs,
           "Further jobs wait. Default: --threads, and at least 4")
      ->check(CLI::Range(1, kMaxThreads));
  table
      .Add("--max-queued-jobs", "N", options.max_queued_jobs,
           "Further jobs are refused. Default: 1000")
      ->check(CLI::Range(1, std::numeric_limits<int>::max()));
  table.Add("--memory", "SIZE", options.memory_bytes, ParseBytes,
            "For jobs, imports and graphs. Default: half of the machine's or "
            "the cgroup's");
  JobDefaults& defaults = options.defaults;
  table.Add("--default-max-results", "N", defaults.max_results, ParseCount,
            "For a job that gives none; 0 is no limit. Default: 100000000");
  table.Add("--default-max-result-bytes", "SIZE", defaults.max_result_bytes,
            ParseBytes, "Likewise. Default: 10GB");
  table.Add("--default-expire-after", "DURATION", defaults.expire_after_seconds,
            ParseExpiry,
            "Delete a job so long after its end, as in 30d. Default: never");
}

void AddServingFlags(CLI::App& app, ServerFlags& flags) {
  ServerOptions& options = flags.options;
  FlagTable serving(app, "Serving");
  serving.Add("--data-dir", "DIR", options.data_dir,
              "Where datasets, jobs and results are kept");
  serving.Add("--backup-dir", "DIR", options.backup_dir,
              "Where `lode backup` writes. Default: backups, in --data-dir");
  serving.Add("--listen", "HOST:PORT", options.listen,
              "For gRPC. Port 0 takes a free one. Default: 127.0.0.1:50051");
  serving
      .Add("--max-connections", "N", options.max_connections,
           "On both ports together. Further ones are refused. Default: 2500")
      ->check(CLI::Range(1, std::numeric_limits<int>::max()));
  serving.Add("--log-format", "text|json", flags.log_format, ParseLogFormat,
              "Default: text");

  FlagTable access(app, "Access");
  access.Add("--tls-cert", "FILE", options.tls.cert,
             "Serve over TLS with this certificate chain (PEM)");
  access.Add("--tls-key", "FILE", options.tls.key, "Its private key (PEM)");
  access.Add("--tls-client-ca", "FILE", options.tls.client_ca,
             "Let in only clients whose certificates this authority signed");
  access.Add("--token-file", "FILE", options.token_file,
             "Let in only these tokens: one to a line, alone or followed by "
             "read-only");
  access.AddSwitch("--allow-anonymous", options.allow_anonymous,
                   "Let in anybody, even beyond the loopback address");

  FlagTable http(app, "HTTP");
  http.Add("--http", "HOST:PORT", options.http.listen,
           "Serve the dashboard, JSON, gRPC-Web and metrics here");
  http.Add("--http-allow-origin", "ORIGIN,...", options.http.allowed_origins,
           "Other sites whose pages may call, such as https://example.org")
      ->delimiter(',');
  http.Add("--http-allow-host", "NAME,...", options.http.allowed_hosts,
           "Other names by which this server is reached")
      ->delimiter(',');
  http.Add("--dashboard-dir", "DIR", options.http.dashboard_dir,
           "Serve these files in place of the built-in dashboard");
}

void AddCheckingFlags(CLI::App& app, ServerFlags& flags,
                      CLI::Option& is_private) {
  constexpr const char* kGroup = "In place of serving, for a stopped store";
  auto* check =
      app.add_flag("--check", flags.checks,
                   "Say which datasets and jobs are whole. Exits with 3 if "
                   "anything is damaged")
          ->group(kGroup);
  auto* repair = FlagTable(app, kGroup)
                     .Add("--repair", "NEW_DIR", flags.repaired_dir,
                          "Carry all that are whole into a new store, and "
                          "leave the old one as it "
                          "is. Exits with 3 if anything may be lost");
  check->excludes(repair);
  is_private.excludes(check, repair);
}

}  // namespace

ServerFlags ParseServerFlags(int argc, char** argv) {
  ServerFlags flags;
  CLI::App app("Keeps graphs, mines them, and streams the results over gRPC.",
               "lode-server");
  app.formatter(std::make_shared<HelpLayout>());
  app.footer(
      "Each setting is also a variable: LODE_DATA_DIR for --data-dir.\n\n"
      "Example:\n  lode-server --data-dir lode-data --http 127.0.0.1:8080");
  app.set_version_flag("--version", "lode-server " LODE_VERSION);
  auto* is_private =
      app.add_flag("--private", flags.is_private,
                   "Serve from a temporary folder until standard input closes");
  const std::string general_group = is_private->get_group();
  AddServingFlags(app, flags);
  AddMiningFlags(app, flags.options);

  // A private server must not take the address, the folder or the tokens that
  // the environment holds for a lasting one.
  const bool says_private =
      std::ranges::count(std::span(argv, argc), std::string_view("--private")) >
      0;
  for (CLI::Option* option : app.get_options()) {
    if (option->get_group() == general_group) continue;
    const bool is_for_mining = option->get_group() == kMiningGroup;
    if (!is_for_mining) is_private->excludes(option);
    if (is_for_mining || !says_private) option->envname(VariableOf(*option));
  }

  // They come last, as they have no variables.
  AddCheckingFlags(app, flags, *is_private);

  try {
    app.parse(argc, argv);
    if (!flags.is_private && flags.options.data_dir.empty())
      throw CLI::RequiredError("--data-dir");
  } catch (const CLI::ParseError& error) {
    flags.exit_code = app.exit(error) == 0 ? EXIT_SUCCESS : kUsageExit;
  }
  return flags;
}

}  // namespace lode
