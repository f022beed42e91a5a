#include <algorithm>
#include <map>
#include <memory>
#include <utility>

#include <CLI/CLI.hpp>
#include <absl/strings/ascii.h>
#include <absl/strings/str_replace.h>
#include <fmt/ranges.h>

#include "base/help_layout.h"
#include "base/status.h"
#include "base/utf8.h"
#include "base/words.h"
#include "client/cli/command.h"
#include "client/cli/output/terminal.h"

namespace lode {
namespace {

constexpr size_t kHelpColumn = 32;
constexpr size_t kHelpWidth = 80;

std::string& Typed() {
  static std::string typed;
  return typed;
}

std::string Wrapped(std::string text) {
  if (!text.ends_with('.')) text += '.';
  for (size_t start = 0; text.size() - start > kHelpWidth - kHelpColumn;) {
    const size_t space = text.rfind(' ', start + kHelpWidth - kHelpColumn);
    if (space == std::string::npos || space < start) break;
    text[space] = '\n';
    start = space + 1;
  }
  return text;
}

void AddFlag(const Flag& flag, const std::string& group, CLI::App& app) {
  const auto set = [&flag](const std::string& value) {
    const absl::Status status = flag.set(value);
    if (status.ok()) return;
    throw CLI::ValidationError(fmt::format("{} must be {}, and not {}",
                                           flag.name, Message(status),
                                           Quoted(value)));
  };
  const auto set_each = [set](const std::vector<std::string>& values) {
    for (const std::string& value : values) set(value);
  };
  const std::string help = Wrapped(flag.help);
  CLI::Option* option = nullptr;
  if (flag.value_name.empty()) {
    option = app.add_flag_callback(
                    flag.name, [set] { set(""); }, help)
                 ->disable_flag_override();
  } else if (flag.adds) {
    option = app.add_option_function<std::vector<std::string>>(flag.name,
                                                               set_each, help)
                 ->allow_extra_args(false);
  } else {
    option = app.add_option_function<std::string>(flag.name, set, help);
  }
  option->option_text(flag.name == flag.value_name ? " " : flag.value_name);
  option->required(flag.required);
  // A later flag overrules an earlier, so that a script can add to a command.
  // But a second file would be taken for an addition, and is refused.
  if (group.empty()) return;
  option->group(group);
  if (flag.value_name == "FILE" || flag.adds) return;
  option->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
}

void Describe(const Command& command, CLI::App& app,
              std::map<const CLI::App*, const Command*>& commands) {
  commands[&app] = &command;
  app.get_formatter()->column_width(kHelpColumn);
  app.footer(fmt::format("Example:\n  {}", fmt::join(command.example, "\n  ")));
  app.require_subcommand(0, 1);
  for (const Flag& argument : command.arguments) AddFlag(argument, "", app);
  for (const FlagGroup& group : command.groups) {
    for (const Flag& flag : group.flags) AddFlag(flag, group.title, app);
  }
  for (const Command& child : command.subcommands) {
    Describe(child, *app.add_subcommand(child.name, child.summary), commands);
  }
}

// The deepest subcommand that the words named, and the words that name it.
std::pair<const CLI::App*, std::string> Reached(const CLI::App& root) {
  const CLI::App* app = &root;
  std::string path = root.get_name();
  while (!app->get_subcommands().empty()) {
    app = app->get_subcommands().front();
    path += " " + app->get_name();
  }
  return {app, path};
}

std::string Choices(const Command& command) {
  std::vector<std::string> names;
  names.reserve(command.subcommands.size());
  for (const Command& child : command.subcommands) names.push_back(child.name);
  return fmt::format("{}", fmt::join(names, ", "));
}

// Such as "; it is for iss, iss-sets", if those of `parent` have the flag.
std::string Takers(const Command& parent, const std::string& word) {
  const auto has_it =
      [flag = word.substr(0, word.find('='))](const FlagGroup& group) {
        return std::ranges::count(group.flags, flag, &Flag::name) > 0;
      };
  std::vector<std::string> names;
  for (const Command& child : parent.subcommands) {
    if (std::ranges::any_of(child.groups, has_it)) names.push_back(child.name);
  }
  if (names.empty()) return "";
  return fmt::format("; it is for {}", fmt::join(names, ", "));
}

}  // namespace

const std::string& TypedCommand() { return Typed(); }

std::string ShellWord(const std::string& text) {
  const auto is_plain = [](char c) {
    return absl::ascii_isalnum(c) ||
           std::string_view("%+,-./:=@_").find(c) != std::string_view::npos;
  };
  if (!text.empty() && std::ranges::all_of(text, is_plain)) return text;
  return fmt::format("'{}'", absl::StrReplaceAll(text, {{"'", "'\\''"}}));
}

Outcome ParseAndRun(const Command& root, int argc, char** argv) {
  Typed() = root.name;
  for (int i = 1; i < argc; ++i) Typed() += " " + ShellWord(argv[i]);
  CLI::App app(root.summary, root.name);
  app.formatter(std::make_shared<HelpLayout>());
  app.set_version_flag("--version", "lode " LODE_VERSION);
  std::map<const CLI::App*, const Command*> commands;
  Describe(root, app, commands);
  std::string problem;
  try {
    app.parse(argc, argv);
  } catch (const CLI::CallForVersion& version) {
    LODE_RETURN_IF_ERROR(Print(fmt::format("{}\n", version.what())));
    return Exit::kDone;
  } catch (const CLI::CallForHelp&) {
    LODE_RETURN_IF_ERROR(Print(app.help()));
    return Exit::kDone;
  } catch (const CLI::ExtrasError&) {
    const std::string word = app.remaining(/*recurse=*/true).front();
    problem = fmt::format("{} is not known here", Quoted(word));
    const CLI::App* parent = Reached(app).first->get_parent();
    if (parent != nullptr && parent != &app)
      problem += Takers(*commands[parent], word);
  } catch (const CLI::ParseError& error) {
    problem = error.what();
  }

  const auto [reached, path] = Reached(app);
  const Command& command = *commands[reached];
  if (problem.empty() && command.run) return command.run();
  if (!command.run) {
    problem += fmt::format("{}give one of {}", problem.empty() ? "" : "; ",
                           Choices(command));
  }
  return InvalidArgument("{} (see {} --help)", problem, path);
}

}  // namespace lode
