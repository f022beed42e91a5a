// lode completion. A script is a few fixed lines, and a table that is made from
// the tree of commands.

#include <algorithm>
#include <string>
#include <vector>

#include <absl/strings/str_replace.h>
#include <fmt/format.h>

#include "base/status.h"
#include "client/cli/command.h"
#include "client/cli/output/terminal.h"

namespace lode {
namespace {

// Each script finds the place that the words so far have reached, such as
// "lode mine iss", and asks the table what may follow the last word there.

constexpr std::string_view kBash = R"script(_lode_table() {
  case $1 in
@TABLE@  *) return 1 ;;
  esac
}

_lode() {
  local place=lode word offers=() files= i
  local current=${COMP_WORDS[COMP_CWORD]} last=${COMP_WORDS[COMP_CWORD - 1]}
  for ((i = 1; i < COMP_CWORD; i++)); do
    word=${COMP_WORDS[i]}
    [[ $word != -* ]] && _lode_table "$place $word" && place+=" $word"
  done
  # Bash cuts --flag=value into three words.
  if [[ $current == = ]]; then current=; elif [[ $last == = ]]; then last=${COMP_WORDS[COMP_CWORD - 2]}; fi
  _lode_table "$place $last" || if [[ $current == -* ]]; then _lode_table "$place -"; else _lode_table "$place"; fi
  mapfile -t COMPREPLY < <(compgen -W "${offers[*]}" -- "$current")
  [[ -z $files ]] || compopt -o default 2>/dev/null
}

complete -F _lode lode
)script";

constexpr std::string_view kZsh = R"script(#compdef lode

_lode_table() {
  case $1 in
@TABLE@  *) return 1 ;;
  esac
}

_lode() {
  local place=lode word files last=$words[CURRENT-1]
  local -a offers
  for word in $words[2,CURRENT-1]; do
    [[ $word != -* ]] && _lode_table "$place $word" && place+=" $word"
  done
  compset -P 1 '--*=' && last=${IPREFIX%=}
  _lode_table "$place $last" || if [[ $PREFIX == -* ]]; then _lode_table "$place -"; else _lode_table $place; fi
  if [[ -n $files ]]; then _files; else _describe lode offers; fi
}

if [[ $funcstack[1] == _lode ]]; then _lode "$@"; else compdef _lode lode; fi
)script";

constexpr std::string_view kFish = R"script(function __lode_table
    switch $argv[1]
@TABLE@        case '*'
            return 1
    end
    return 0
end

function __lode_complete
    set -l place lode
    set -l words (commandline -opc)
    for word in $words[2..]
        not string match -q -- '-*' $word; and __lode_table "$place $word" >/dev/null; and set place "$place $word"
    end
    string match -q -- '-*' (commandline -ct); and set words $words -
    __lode_table "$place $words[-1]"; or __lode_table $place
end

complete -c lode -f -a '(__lode_complete)'
)script";

struct Offer {
  std::string word;
  std::string help;
};

// What may be typed after `key`, which is a place, a place and a flag that
// takes a value, or a place and "-" for its flags.
struct Entry {
  std::string key;
  std::vector<Offer> offers;
  bool files = false;
};

bool TakesPath(const Flag& flag) {
  return flag.value_name == "FILE" || flag.value_name == "FOLDER";
}

Entry ValuesOf(const Flag& flag, const std::string& place) {
  Entry entry = {.key = place + " " + flag.name, .files = TakesPath(flag)};
  for (const std::string& word : flag.words) entry.offers.push_back({word});
  return entry;
}

void AddEntries(const Command& command, const std::string& place,
                std::vector<Entry>& table) {
  Entry words = {.key = place,
                 .files = std::ranges::any_of(command.arguments, TakesPath)};
  for (const Command& child : command.subcommands) {
    words.offers.push_back({child.name, child.summary});
    AddEntries(child, place + " " + child.name, table);
  }
  Entry flags = {place + " -", {{"--help", "Show the flags, and an example"}}};
  if (place == command.name)
    flags.offers.push_back({"--version", "Show the version"});
  for (const FlagGroup& group : command.groups) {
    for (const Flag& flag : group.flags) {
      flags.offers.push_back(
          {flag.name, flag.help.substr(0, flag.help.find(". "))});
      if (!flag.value_name.empty()) table.push_back(ValuesOf(flag, place));
    }
  }
  table.push_back(std::move(words));
  table.push_back(std::move(flags));
}

// Each offer as one quoted word, with `separator` before its help, if that is
// wanted. The three shells agree on this way of quoting.
std::string OfferWords(const Entry& entry, std::string_view separator) {
  std::string words;
  for (const Offer& offer : entry.offers) {
    std::string text = offer.word;
    if (!separator.empty() && !offer.help.empty())
      text += fmt::format("{}{}", separator, offer.help);
    words += fmt::format(" '{}'", absl::StrReplaceAll(text, {{"'", "'\\''"}}));
  }
  return words;
}

std::string BourneCase(const Entry& entry, std::string_view separator) {
  return fmt::format("  '{}') offers=({} ) files={} ;;\n", entry.key,
                     OfferWords(entry, separator), entry.files ? "yes" : "");
}

std::string BashCase(const Entry& entry) { return BourneCase(entry, ""); }

std::string ZshCase(const Entry& entry) { return BourneCase(entry, ":"); }

std::string FishCase(const Entry& entry) {
  return fmt::format("        case '{}'\n            {}\n", entry.key,
                     entry.files
                         ? "__fish_complete_path (commandline -ct)"
                         : "string join -- \\n" + OfferWords(entry, "\t"));
}

Command ShellCommand(const Command& root, const std::string& shell,
                     std::string example, std::string_view script,
                     std::string (*write_case)(const Entry&)) {
  const auto print = [&root, script, write_case]() -> Outcome {
    std::vector<Entry> table;
    AddEntries(root, root.name, table);
    std::string cases;
    for (const Entry& entry : table) cases += write_case(entry);
    LODE_RETURN_IF_ERROR(
        Print(absl::StrReplaceAll(std::string(script), {{"@TABLE@", cases}})));
    return Exit::kDone;
  };
  return {.name = shell,
          .summary = "The script for " + shell,
          .example = {std::move(example)},
          .run = print};
}

}  // namespace

Command CompletionCommand(const Command& root) {
  Command completion = {
      .name = "completion",
      .summary = "Print a script with which a shell completes this command",
      .subcommands = {
          ShellCommand(root, "bash", "source <(lode completion bash)", kBash,
                       BashCase),
          ShellCommand(root, "zsh", "lode completion zsh > _lode", kZsh,
                       ZshCase),
          ShellCommand(root, "fish", "lode completion fish > lode.fish", kFish,
                       FishCase)}};
  completion.example = completion.subcommands.front().example;
  return completion;
}

}  // namespace lode
