#include "proto/json.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <iterator>
#include <memory>
#include <string_view>
#include <vector>

#include <absl/container/inlined_vector.h>
#include <absl/strings/escaping.h>
#include <fmt/ranges.h>
#include <google/protobuf/descriptor.h>
#include <google/protobuf/util/json_util.h>

#include "proto/wire.h"

namespace lode {
namespace {

using google::protobuf::Descriptor;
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

void AppendNumber(const Field& field, uint64_t bits, std::string& out) {
  switch (field.type()) {
    case Field::TYPE_INT32:
    case Field::TYPE_SFIXED32:
      return AppendInteger(static_cast<int32_t>(bits), out);
    case Field::TYPE_INT64:
    case Field::TYPE_SFIXED64:
      return AppendInteger(static_cast<int64_t>(bits), out);
    case Field::TYPE_SINT32:
    case Field::TYPE_SINT64:
      return AppendInteger(static_cast<int64_t>(bits >> 1 ^ -(bits & 1)), out);
    case Field::TYPE_FLOAT:
      return AppendReal(std::bit_cast<float>(static_cast<uint32_t>(bits)), out);
    case Field::TYPE_DOUBLE:
      return AppendReal(std::bit_cast<double>(bits), out);
    case Field::TYPE_BOOL:
      out += bits != 0 ? "true" : "false";
      return;
    case Field::TYPE_ENUM: {
      const auto number = static_cast<int>(bits);
      const auto* known = field.enum_type()->FindValueByNumber(number);
      return known != nullptr ? AppendJsonString(known->name(), out)
                              : AppendInteger(number, out);
    }
    default:
      return AppendInteger(bits, out);
  }
}

// Such as a time, which has a form of its own.
bool AppendWellKnown(const Descriptor& type, std::string_view wire,
                     std::string& out) {
  const std::unique_ptr<google::protobuf::Message> message(
      google::protobuf::MessageFactory::generated_factory()
          ->GetPrototype(&type)
          ->New());
  if (!message->ParseFromString(std::string(wire))) return false;
  std::string text;
  const bool ok =
      google::protobuf::util::MessageToJsonString(*message, &text).ok();
  out += ok ? text : "null";
  return true;
}

// Of a field that is not repeated. One that is absent is zero.
WireField LastValue(const Field& field, std::string_view wire) {
  WireField last;
  for (WireField each; TakeField(wire, each);) {
    if (each.number == field.number()) last = each;
  }
  return last;
}

// Each method is false if what it reads is malformed.
struct WirePrinter {
  bool Object(const Descriptor& type, std::string_view wire) {
    if (type.well_known_type() != Descriptor::WELLKNOWNTYPE_UNSPECIFIED)
      return AppendWellKnown(type, wire, out);
    // For each field, the part of `wire` from its first value to its last.
    absl::InlinedVector<std::string_view, 16> parts(type.field_count());
    std::string_view* part = nullptr;
    for (WireField each; !wire.empty();) {
      const char* start = wire.data();
      const int before = each.number;
      if (!TakeField(wire, each)) return false;
      if (each.number != before) {
        const Field* field = type.FindFieldByNumber(each.number);
        part = field != nullptr ? &parts[field->index()] : nullptr;
      }
      if (part != nullptr)
        *part = {part->empty() ? start : part->data(), wire.data()};
    }
    out += '{';
    for (int i = 0, count = 0; i < type.field_count(); ++i) {
      const Field& field = *type.field(i);
      if (field.has_presence() && parts[i].empty()) continue;
      out += count++ == 0 ? "\"" : ",\"";
      out += field.name();
      out += "\":";
      const bool ok = field.is_map() ? Map(field, parts[i])
                      : field.is_repeated()
                          ? List(field, parts[i])
                          : Value(field, LastValue(field, parts[i]));
      if (!ok) return false;
    }
    out += '}';
    return true;
  }

  bool List(const Field& field, std::string_view wire) {
    const WireType type = WireTypeOf(field);
    size_t count = 0;
    const auto add = [&](const WireField& value) {
      if (count++ > 0) out += ',';
      return Value(field, value);
    };
    out += '[';
    for (WireField each; TakeField(wire, each);) {
      if (each.number != field.number()) continue;
      if (each.type == type) {
        if (!add(each)) return false;
        continue;
      }
      while (TakeNumber(type, each.bytes, each.bits)) add(each);
    }
    out += ']';
    return true;
  }

  // In the order of the keys, as a map's own order changes from run to run.
  bool Map(const Field& field, std::string_view wire) {
    const Field& key = *field.message_type()->map_key();
    const Field& value = *field.message_type()->map_value();
    const auto keep = [] {};
    std::vector<std::string> members;
    for (WireField each; TakeField(wire, each);) {
      if (each.number != field.number()) continue;
      std::string& member = members.emplace_back();
      WirePrinter printer = {member, keep};
      printer.Value(key, LastValue(key, each.bytes));
      if (member.front() != '"') member = fmt::format(R"("{}")", member);
      member += ':';
      if (!printer.Value(value, LastValue(value, each.bytes))) return false;
    }
    std::ranges::sort(members);
    fmt::format_to(std::back_inserter(out), "{{{}}}", fmt::join(members, ","));
    return true;
  }

  bool Value(const Field& field, const WireField& value) {
    const Field::Type type = field.type();
    if (type == Field::TYPE_MESSAGE) {
      if (!Object(*field.message_type(), value.bytes)) return false;
    } else if (type == Field::TYPE_STRING) {
      AppendJsonString(value.bytes, out);
    } else if (type == Field::TYPE_BYTES) {
      Base64(value.bytes);
    } else {
      AppendNumber(field, value.bits, out);
    }
    spill();
    return true;
  }

  void Base64(std::string_view bytes) {
    constexpr size_t kStepBytes = 3 << 10;  // Which need no padding.
    out += '"';
    for (size_t at = 0; at < bytes.size(); at += kStepBytes) {
      out += absl::Base64Escape(std::string(bytes.substr(at, kStepBytes)));
      spill();
    }
    out += '"';
  }

  std::string& out;
  absl::FunctionRef<void()> spill;
};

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
  AppendJson(*message.GetDescriptor(), message.SerializeAsString(), out, [] {});
}

bool AppendJson(const Descriptor& type, std::string_view wire, std::string& out,
                absl::FunctionRef<void()> spill) {
  return WirePrinter{out, spill}.Object(type, wire);
}

}  // namespace lode
