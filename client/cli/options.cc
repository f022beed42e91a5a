#include "client/cli/options.h"

#include <algorithm>
#include <array>
#include <string>
#include <string_view>

namespace lode {
namespace {

struct OptionHelp {
  std::string_view message;
  std::string_view section;
  FieldHelp field;
};

constexpr auto kOptionHelp = std::to_array<OptionHelp>({
#include "client/cli/options.inc"
});

}  // namespace

std::vector<FlagGroup> OptionFlags(google::protobuf::Message& message) {
  std::vector<FlagGroup> groups;
  for (const OptionHelp& option : kOptionHelp) {
    if (option.message != message.GetDescriptor()->name()) continue;
    if (groups.empty() || groups.back().title != option.section)
      groups.push_back({.title = std::string(option.section)});
    for (Flag& flag : FieldFlags(message, {&option.field, 1}))
      groups.back().flags.push_back(std::move(flag));
  }
  return groups;
}

std::vector<FlagGroup> Joined(
    std::initializer_list<std::vector<FlagGroup>> lists) {
  std::vector<FlagGroup> all;
  for (const std::vector<FlagGroup>& groups : lists)
    all.insert(all.end(), groups.begin(), groups.end());
  std::ranges::stable_partition(all, [](const FlagGroup& group) {
    return group.title != "More options";
  });
  return all;
}

}  // namespace lode
