#include "client/cli/flags.h"

#include <algorithm>
#include <charconv>
#include <limits>
#include <utility>

#include <absl/strings/ascii.h>
#include <absl/strings/numbers.h>
#include <absl/strings/str_split.h>
#include <fmt/ranges.h>
#include <google/protobuf/descriptor.h>

#include "base/quantities.h"
#include "base/status.h"
#include "base/utf8.h"
#include "base/words.h"
#include "lode/v1/job.pb.h"

namespace lode {
namespace {

using Field = google::protobuf::FieldDescriptor;

template <typename Number>
absl::StatusOr<Number> Parse(const std::string& text) {
  Number number = 0;
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, number);
  if (error == std::errc() && stop == end) return number;
  if constexpr (std::is_integral_v<Number>) {
    return InvalidArgument("a whole number from 0 to {}",
                           Grouped(std::numeric_limits<Number>::max()));
  }
  return InvalidArgument("a number");
}

std::vector<std::string> WordsOf(const google::protobuf::EnumDescriptor& type) {
  std::vector<std::string> words;
  // The first value is the unspecified one.
  for (int i = 1; i < type.value_count(); ++i) {
    words.push_back(WordOf(*type.value(i)));
  }
  return words;
}

absl::StatusOr<int> PlaceAmong(const std::vector<std::string>& words,
                               const std::string& word) {
  const auto found = std::ranges::find(words, word);
  if (found != words.end()) return static_cast<int>(found - words.begin());
  return InvalidArgument("one of {}", fmt::join(words, ", "));
}

absl::Status SetShard(const std::string& text, v1::Shard& shard) {
  const std::vector<std::string> parts = absl::StrSplit(text, '/');
  uint32_t index = 0;
  uint32_t count = 0;
  if (parts.size() != 2 || !absl::SimpleAtoi(parts[0], &index) ||
      !absl::SimpleAtoi(parts[1], &count)) {
    return InvalidArgument("I/N, such as 0/4");
  }
  shard.set_index(index);
  shard.set_count(count);
  return absl::OkStatus();
}

// A failure says what the value must be.
absl::Status SetField(google::protobuf::Message& message, const Field* field,
                      const std::string& text) {
  const google::protobuf::Reflection& write = *message.GetReflection();
  if (field->message_type() == v1::Shard::descriptor()) {
    return SetShard(
        text, dynamic_cast<v1::Shard&>(*write.MutableMessage(&message, field)));
  }
  if (field->is_repeated() && field->enum_type() != nullptr) {
    for (const absl::string_view word : absl::StrSplit(text, ',')) {
      LODE_ASSIGN_OR_RETURN(
          const int place,
          PlaceAmong(WordsOf(*field->enum_type()),
                     std::string(absl::StripAsciiWhitespace(word))));
      write.AddEnum(&message, field, field->enum_type()->value(place + 1));
    }
  } else if (field->name().ends_with("_bytes")) {
    LODE_ASSIGN_OR_RETURN(const uint64_t bytes, ParseBytes(text));
    write.SetUInt64(&message, field, bytes);
  } else if (field->name().ends_with("_seconds")) {
    LODE_ASSIGN_OR_RETURN(const double seconds, ParseSeconds(text));
    write.SetDouble(&message, field, seconds);
  } else if (field->cpp_type() == Field::CPPTYPE_UINT32) {
    LODE_ASSIGN_OR_RETURN(const auto number, Parse<uint32_t>(text));
    write.SetUInt32(&message, field, number);
  } else if (field->cpp_type() == Field::CPPTYPE_UINT64) {
    LODE_ASSIGN_OR_RETURN(const auto number, Parse<uint64_t>(text));
    write.SetUInt64(&message, field, number);
  } else if (field->cpp_type() == Field::CPPTYPE_DOUBLE) {
    LODE_ASSIGN_OR_RETURN(const auto number, Parse<double>(text));
    write.SetDouble(&message, field, number);
  } else if (field->cpp_type() == Field::CPPTYPE_ENUM) {
    LODE_ASSIGN_OR_RETURN(const int place,
                          PlaceAmong(WordsOf(*field->enum_type()), text));
    write.SetEnum(&message, field, field->enum_type()->value(place + 1));
  } else {
    if (!IsUtf8(text)) return InvalidArgument("UTF-8 text");
    field->is_repeated() ? write.AddString(&message, field, text)
                         : write.SetString(&message, field, text);
  }
  return absl::OkStatus();
}

Flag BoolFlag(std::string name, std::string_view help,
              google::protobuf::Message& message, const Field* field, bool on) {
  return {std::move(name), "", std::string(help),
          [&message, field, on](const std::string&) {
            message.GetReflection()->SetBool(&message, field, on);
            return absl::OkStatus();
          }};
}

// `place` is -1 unless the field is repeated.
std::string ValueText(const google::protobuf::Message& message,
                      const Field* field, int place) {
  const google::protobuf::Reflection& read = *message.GetReflection();
  if (field->enum_type() != nullptr) {
    return WordOf(place < 0 ? *read.GetEnum(message, field)
                            : *read.GetRepeatedEnum(message, field, place));
  }
  if (place >= 0) return read.GetRepeatedString(message, field, place);
  switch (field->cpp_type()) {
    case Field::CPPTYPE_UINT32:
      return std::to_string(read.GetUInt32(message, field));
    case Field::CPPTYPE_UINT64:
      return std::to_string(read.GetUInt64(message, field));
    case Field::CPPTYPE_DOUBLE:
      return fmt::format("{}", read.GetDouble(message, field));
    default:
      return read.GetString(message, field);
  }
}

}  // namespace

std::string FlagOfField(std::string_view field) {
  constexpr std::string_view kUnit = "_seconds";  // The value names its own.
  if (field.ends_with(kUnit)) field.remove_suffix(kUnit.size());
  std::string flag = fmt::format("--{}", field);
  std::ranges::replace(flag, '_', '-');
  return flag;
}

std::string WordOf(const google::protobuf::EnumValueDescriptor& value) {
  const size_t prefix = value.type()->value(0)->name().rfind('_') + 1;
  std::string word = absl::AsciiStrToLower(
      value.name().substr(std::min(prefix, value.name().size())));
  std::ranges::replace(word, '_', '-');
  return word;
}

std::vector<Flag> FieldFlags(google::protobuf::Message& message,
                             std::span<const FieldHelp> fields) {
  std::vector<Flag> flags;
  for (const FieldHelp& entry : fields) {
    const Field* field =
        message.GetDescriptor()->FindFieldByName(std::string(entry.field));
    const std::string name = FlagOfField(entry.field);
    if (field->cpp_type() == Field::CPPTYPE_BOOL) {
      flags.push_back(BoolFlag(name, entry.help, message, field, true));
      if (!field->has_presence()) continue;
      flags.push_back(BoolFlag("--no-" + name.substr(2), "The opposite",
                               message, field, false));
      continue;
    }
    std::vector<std::string> words;
    if (field->enum_type() != nullptr) words = WordsOf(*field->enum_type());
    const std::string value_name =
        !entry.value_name.empty() ? std::string(entry.value_name)
                                  : fmt::format("{}", fmt::join(words, "|"));
    flags.push_back({name, value_name, std::string(entry.help),
                     [&message, field](const std::string& text) {
                       return SetField(message, field, text);
                     },
                     /*required=*/false, field->is_repeated(), words});
  }
  return flags;
}

std::vector<std::string> FlagsThatSet(
    const google::protobuf::Message& message) {
  const google::protobuf::Reflection& read = *message.GetReflection();
  std::vector<const Field*> fields;
  read.ListFields(message, &fields);
  std::ranges::sort(fields, {}, &Field::index);
  std::vector<std::string> words;
  for (const Field* field : fields) {
    const std::string flag = FlagOfField(field->name());
    if (field->cpp_type() == Field::CPPTYPE_BOOL) {
      words.push_back(read.GetBool(message, field) ? flag
                                                   : "--no-" + flag.substr(2));
    } else if (field->is_repeated()) {
      for (int i = 0; i < read.FieldSize(message, field); ++i)
        words.insert(words.end(), {flag, ValueText(message, field, i)});
    } else if (field->message_type() == nullptr) {
      words.insert(words.end(), {flag, ValueText(message, field, -1)});
    }
  }
  return words;
}

Flag TextFlag(std::string name, std::string value_name, std::string help,
              std::string& text) {
  return {std::move(name), std::move(value_name), std::move(help),
          [&text](const std::string& value) {
            text = value;
            return value.empty() ? InvalidArgument("some text")
                                 : absl::OkStatus();
          }};
}

Flag SwitchFlag(std::string name, std::string help, bool& on) {
  return {std::move(name), "", std::move(help), [&on](const std::string&) {
            on = true;
            return absl::OkStatus();
          }};
}

Flag ChoiceFlag(std::string name, std::vector<std::string> words,
                std::string help, std::string& word) {
  std::string value_name = fmt::format("{}", fmt::join(words, "|"));
  return {std::move(name),
          std::move(value_name),
          std::move(help),
          [&word, words](const std::string& value) {
            word = value;
            return PlaceAmong(words, value).status();
          },
          /*required=*/false,
          /*adds=*/false,
          std::move(words)};
}

Flag Argument(const std::string& name, std::string help, std::string& text) {
  Flag argument = TextFlag(name, name, std::move(help), text);
  argument.required = true;
  return argument;
}

}  // namespace lode
