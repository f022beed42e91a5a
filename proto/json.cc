#include "proto/json.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <iterator>
#include <string_view>
#include <vector>

#include <absl/strings/escaping.h>
#include <fmt/format.h>
#include <google/protobuf/descriptor.h>
#include <google/protobuf/util/json_util.h>

namespace lode {
namespace {

using Field = google::protobuf::FieldDescriptor;

template <typename Integer>
void AppendInteger(Integer value, std::string& out) {
  const fmt::format_int digits(value);
  const bool exact = std::abs(static_cast<double>(value)) < 0x1p53;
  if (!exact) out += '"';
  out.append(digits.data(), digits.size());
  if (!exact) out += '"';
}

void AppendReal(double value, std::string& out) {
  if (std::isfinite(value)) {
    fmt::format_to(std::back_inserter(out), "{}", value);
  } else {
    out += std::isnan(value) ? R"("NaN")"
           : value > 0       ? R"("Infinity")"
                             : R"("-Infinity")";
  }
}

// Of a repeated field, the value at `index`; else `index` is negative.
void AppendValue(const google::protobuf::Message& message, const Field* field,
                 int index, std::string& out) {
  const google::protobuf::Reflection& read = *message.GetReflection();
#define LODE_GET(Type)                        \
  (index < 0 ? read.Get##Type(message, field) \
             : read.GetRepeated##Type(message, field, index))
  switch (field->cpp_type()) {
    case Field::CPPTYPE_STRING: {
      std::string unused;
      const std::string& text =
          index < 0
              ? read.GetStringReference(message, field, &unused)
              : read.GetRepeatedStringReference(message, field, index, &unused);
      if (field->type() == Field::TYPE_STRING)
        return AppendJsonString(text, out);
      return AppendJsonString(absl::Base64Escape(text), out);
    }
    case Field::CPPTYPE_INT32:
      return AppendInteger(LODE_GET(Int32), out);
    case Field::CPPTYPE_UINT32:
      return AppendInteger(LODE_GET(UInt32), out);
    case Field::CPPTYPE_INT64:
      return AppendInteger(LODE_GET(Int64), out);
    case Field::CPPTYPE_UINT64:
      return AppendInteger(LODE_GET(UInt64), out);
    case Field::CPPTYPE_FLOAT:
      return AppendReal(LODE_GET(Float), out);
    case Field::CPPTYPE_DOUBLE:
      return AppendReal(LODE_GET(Double), out);
    case Field::CPPTYPE_BOOL:
      out += LODE_GET(Bool) ? "true" : "false";
      return;
    case Field::CPPTYPE_ENUM:
      return AppendJsonString(LODE_GET(Enum)->name(), out);
    case Field::CPPTYPE_MESSAGE:
      return AppendJson(LODE_GET(Message), out);
  }
#undef LODE_GET
}

// In the order of the keys, as a map's own order changes from run to run.
void AppendMap(const google::protobuf::Message& message, const Field* field,
               std::string& out) {
  const google::protobuf::Reflection& read = *message.GetReflection();
  std::vector<std::string> members(read.FieldSize(message, field));
  for (int at = 0; std::string & member : members) {
    const auto& entry = read.GetRepeatedMessage(message, field, at++);
    AppendValue(entry, field->message_type()->map_key(), -1, member);
    if (member.front() != '"') member = fmt::format(R"("{}")", member);
    member += ':';
    AppendValue(entry, field->message_type()->map_value(), -1, member);
  }
  std::ranges::sort(members);
  fmt::format_to(std::back_inserter(out), "{{{}}}", fmt::join(members, ","));
}

}  // namespace

void AppendJsonString(std::string_view text, std::string& out) {
  out += '"';
  size_t copied = 0;
  for (size_t i = 0; i < text.size(); ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    if (byte >= 0x20 && byte < 0x7F && byte != '"' && byte != '\\') continue;
    // U+0080 to U+009F are controls too, and some terminals obey them.
    const bool high_control = byte == 0xC2 && i + 1 < text.size() &&
                              static_cast<unsigned char>(text[i + 1]) < 0xA0;
    if (byte > 0x7F && !high_control) continue;
    out.append(text, copied, i - copied);
    if (high_control) ++i;
    if (byte == '"' || byte == '\\') {
      out += {'\\', text[i]};
    } else {
      out += fmt::format("\\u{:04x}", static_cast<unsigned char>(text[i]));
    }
    copied = i + 1;
  }
  out.append(text, copied);
  out += '"';
}

void AppendJson(const google::protobuf::Message& message, std::string& out) {
  const google::protobuf::Descriptor& type = *message.GetDescriptor();
  if (type.well_known_type() !=
      google::protobuf::Descriptor::WELLKNOWNTYPE_UNSPECIFIED) {
    std::string text;  // Such as a time, which has a form of its own.
    const bool ok =
        google::protobuf::util::MessageToJsonString(message, &text).ok();
    out += ok ? text : "null";
    return;
  }
  const google::protobuf::Reflection& read = *message.GetReflection();
  out += '{';
  for (int i = 0; i < type.field_count(); ++i) {
    const Field* field = type.field(i);
    if (field->has_presence() && !read.HasField(message, field)) continue;
    out += out.back() == '{' ? "\"" : ",\"";
    out += field->name();
    out += "\":";
    if (!field->is_repeated()) {
      AppendValue(message, field, -1, out);
      continue;
    }
    if (field->is_map()) {
      AppendMap(message, field, out);
      continue;
    }
    out += '[';
    for (int at = 0, size = read.FieldSize(message, field); at < size; ++at) {
      if (at > 0) out += ',';
      AppendValue(message, field, at, out);
    }
    out += ']';
  }
  out += '}';
}

}  // namespace lode
