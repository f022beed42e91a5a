#include "client/cli/output/json.h"

#include <cmath>
#include <cstdint>
#include <iterator>
#include <string_view>

#include <fmt/format.h>
#include <google/protobuf/descriptor.h>
#include <google/protobuf/util/json_util.h>

namespace lode {
namespace {

using Field = google::protobuf::FieldDescriptor;
using google::protobuf::Message;

void AppendString(std::string_view text, std::string& out) {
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
void AppendValue(const Message& message, const Field* field, int index,
                 std::string& out) {
  const google::protobuf::Reflection& read = *message.GetReflection();
#define LODE_GET(Type)                        \
  (index < 0 ? read.Get##Type(message, field) \
             : read.GetRepeated##Type(message, field, index))
  switch (field->cpp_type()) {
    case Field::CPPTYPE_STRING: {
      std::string unused;
      return AppendString(
          index < 0
              ? read.GetStringReference(message, field, &unused)
              : read.GetRepeatedStringReference(message, field, index, &unused),
          out);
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
      return AppendString(LODE_GET(Enum)->name(), out);
    case Field::CPPTYPE_MESSAGE:
      return AppendJson(LODE_GET(Message), out);
  }
#undef LODE_GET
}

}  // namespace

void AppendJson(const Message& message, std::string& out) {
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
