// Flags as data. Most set the field of a request that they are named after, so
// the command checks no more than the form of a value: the server does the
// rest.

#ifndef LODE_CLIENT_CLI_FLAGS_H_
#define LODE_CLIENT_CLI_FLAGS_H_

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <absl/status/status.h>
#include <google/protobuf/message.h>

namespace lode {

struct Flag {
  std::string name;        // "--flag", or "NAME" for an argument by place.
  std::string value_name;  // Empty if the flag takes no value.
  std::string help;
  std::function<absl::Status(const std::string& value)> set;
  bool required = false;
  bool adds = false;               // Given again, it adds a value.
  std::vector<std::string> words;  // Its values, if they can be listed.
};

// A field, and what --help says of it.
struct FieldHelp {
  std::string_view field;
  std::string_view value_name;  // An enum's words stand in for an empty one.
  std::string_view help;
};

// "--min-items" for "min_items".
std::string FlagOfField(std::string_view field);

// "published" for METHOD_PUBLISHED.
std::string WordOf(const google::protobuf::EnumValueDescriptor& value);

// In all of these, what the flag sets must outlive it.

// An optional bool gets a --no- flag too.
std::vector<Flag> FieldFlags(google::protobuf::Message& message,
                             std::span<const FieldHelp> fields);

// The flags, with their values, that would set what `message` has set. Fields
// that are messages are left out.
std::vector<std::string> FlagsThatSet(const google::protobuf::Message& message);

Flag TextFlag(std::string name, std::string value_name, std::string help,
              std::string& text);
Flag SwitchFlag(std::string name, std::string help, bool& on);
Flag ChoiceFlag(std::string name, std::vector<std::string> words,
                std::string help, std::string& word);
Flag Argument(const std::string& name, std::string help, std::string& text);

}  // namespace lode

#endif  // LODE_CLIENT_CLI_FLAGS_H_
