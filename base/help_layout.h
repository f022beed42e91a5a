// Internal: not part of Lode's public interface.

#ifndef LODE_BASE_HELP_LAYOUT_H_
#define LODE_BASE_HELP_LAYOUT_H_

#include <string>

#include <CLI/CLI.hpp>
#include <absl/strings/ascii.h>
#include <absl/strings/str_replace.h>
#include <absl/strings/strip.h>
#include <fmt/format.h>

namespace lode {

// The programs' --help, alike under all versions of CLI11. Later ones would
// wrap its lines anew, and so break the examples.
class HelpLayout : public CLI::Formatter {
 public:
  std::string make_help(const CLI::App* app, std::string name,
                        CLI::AppFormatMode mode) const override {
    const std::string usage = make_usage(app, name);
    const std::string lists =
        absl::StrReplaceAll(make_positionals(app) + make_groups(app, mode) +
                                make_subcommands(app, mode),
                            {{"\nPOSITIONALS:", "\nPositionals:"},
                             {"\nOPTIONS:", "\nOptions:"},
                             {"\nSUBCOMMANDS:", "\nSubcommands:"}});
    return fmt::format("{}\nUsage: {}\n{}\n{}\n", app->get_description(),
                       std::string(absl::StripPrefix(
                           absl::StripAsciiWhitespace(usage), "Usage: ")),
                       lists, app->get_footer());
  }

  std::string make_option(const CLI::Option* option,
                          bool is_positional) const override {
    const std::string name = is_positional ? option->get_name(true, false)
                                           : option->get_name(false, true);
    return Row(name + make_option_opts(option), option->get_description());
  }

  std::string make_subcommand(const CLI::App* command) const override {
    return Row(command->get_name(), command->get_description());
  }

 private:
  std::string Row(const std::string& name, const std::string& text) const {
    const std::string next_line = '\n' + std::string(get_column_width(), ' ');
    std::string row = fmt::format("  {:{}}", name, get_column_width() - 2);
    if (name.size() + 2 >= get_column_width() && !text.empty())
      row += next_line;
    return row + absl::StrReplaceAll(text, {{"\n", next_line}}) + '\n';
  }
};

}  // namespace lode

#endif  // LODE_BASE_HELP_LAYOUT_H_
