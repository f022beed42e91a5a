#include "proto/json_values.h"

#include <bit>
#include <charconv>
#include <cmath>
#include <limits>
#include <type_traits>
#include <utility>
#include <vector>

#include <absl/strings/escaping.h>
#include <absl/strings/numbers.h>
#include <fmt/ranges.h>

#include "proto/wire.h"

namespace lode {
namespace {

using Field = google::protobuf::FieldDescriptor;

// A number may also come in a string.
template <typename Number>
std::optional<Number> FromText(const std::string& text) {
  Number number{};
  const char* end = text.data() + text.size();
  const auto [rest, error] = std::from_chars(text.data(), end, number);
  if (error != std::errc() || rest != end) return std::nullopt;
  return number;
}

template <typename Integer>
std::optional<Integer> AsInteger(const JsonValue& value) {
  const auto fitted = [](auto number) -> std::optional<Integer> {
    if (!std::in_range<Integer>(number)) return std::nullopt;
    return static_cast<Integer>(number);
  };
  if (const auto* v = std::get_if<int64_t>(&value)) return fitted(*v);
  if (const auto* v = std::get_if<uint64_t>(&value)) return fitted(*v);
  if (const auto* text = std::get_if<std::string>(&value)) {
    const std::optional<JsonValue> whole = WholeNumberIn(*text);
    return whole ? AsInteger<Integer>(*whole) : std::nullopt;
  }
  const auto* v = std::get_if<double>(&value);
  if (v == nullptr || std::trunc(*v) != *v || std::abs(*v) > 0x1p53)
    return std::nullopt;
  return fitted(static_cast<int64_t>(*v));
}

std::optional<double> AsReal(const JsonValue& value) {
  if (const auto* v = std::get_if<double>(&value)) return *v;
  if (const auto* v = std::get_if<int64_t>(&value)) return *v;
  if (const auto* v = std::get_if<uint64_t>(&value)) return *v;
  const auto* text = std::get_if<std::string>(&value);
  return text ? FromText<double>(*text) : std::nullopt;
}

std::optional<bool> AsBool(const JsonValue& value) {
  const auto* truth = std::get_if<bool>(&value);
  return truth ? std::optional(*truth) : std::nullopt;
}

std::optional<std::string> AsString(JsonValue value, const Field& field) {
  auto* text = std::get_if<std::string>(&value);
  if (text == nullptr) return std::nullopt;
  if (field.type() == Field::TYPE_STRING) return std::move(*text);
  std::string bytes;
  if (absl::Base64Unescape(*text, &bytes) ||
      absl::WebSafeBase64Unescape(*text, &bytes)) {
    return bytes;
  }
  return std::nullopt;
}

std::optional<int> AsEnum(const JsonValue& value,
                          const google::protobuf::EnumDescriptor& type) {
  const google::protobuf::EnumValueDescriptor* found = nullptr;
  if (const auto* name = std::get_if<std::string>(&value)) {
    found = type.FindValueByName(*name);
  } else if (const auto number = AsInteger<int>(value)) {
    found = type.FindValueByNumber(*number);
  }
  return found ? std::optional(found->number()) : std::nullopt;
}

template <typename Number>
std::optional<uint64_t> BitsOf(std::optional<Number> number,
                               const Field& field) {
  if (!number) return std::nullopt;
  if constexpr (std::is_floating_point_v<Number>) {
    if (field.type() == Field::TYPE_FLOAT)
      return std::bit_cast<uint32_t>(static_cast<float>(*number));
    return std::bit_cast<uint64_t>(*number);
  } else {
    const auto bits = static_cast<uint64_t>(*number);
    const bool zigzag = field.type() == Field::TYPE_SINT32 ||
                        field.type() == Field::TYPE_SINT64;
    return zigzag ? bits << 1 ^ -(bits >> 63) : bits;
  }
}

std::optional<uint64_t> AsBits(const JsonValue& value, const Field& field) {
  switch (field.cpp_type()) {
    case Field::CPPTYPE_INT32:
      return BitsOf(AsInteger<int32_t>(value), field);
    case Field::CPPTYPE_UINT32:
      return BitsOf(AsInteger<uint32_t>(value), field);
    case Field::CPPTYPE_INT64:
      return BitsOf(AsInteger<int64_t>(value), field);
    case Field::CPPTYPE_UINT64:
      return BitsOf(AsInteger<uint64_t>(value), field);
    case Field::CPPTYPE_FLOAT:
    case Field::CPPTYPE_DOUBLE:
      return BitsOf(AsReal(value), field);
    case Field::CPPTYPE_BOOL:
      return BitsOf(AsBool(value), field);
    case Field::CPPTYPE_ENUM:
      return BitsOf(AsEnum(value, *field.enum_type()), field);
    default:
      return std::nullopt;
  }
}

template <typename Integer>
std::string WholeNumbers() {
  return fmt::format("a whole number from {} to {}",
                     std::numeric_limits<Integer>::min(),
                     std::numeric_limits<Integer>::max());
}

}  // namespace

std::optional<JsonValue> WholeNumberIn(std::string_view text) {
  constexpr int64_t kMaxDigits = 20;
  const bool negative = text.starts_with('-');
  if (negative) text.remove_prefix(1);
  int exponent = 0;
  if (const size_t e = text.find_first_of("eE"); e != text.npos) {
    const std::string power(text.substr(e + 1));
    if (power.find_first_not_of("+-0123456789") != power.npos ||
        !absl::SimpleAtoi(power, &exponent)) {
      return std::nullopt;
    }
    text = text.substr(0, e);
  }
  // The number is `digits`, followed by so many zeros.
  std::string digits(text);
  int64_t zeros = exponent;
  if (const size_t point = text.find('.'); point != text.npos) {
    digits.erase(point, 1);
    zeros -= static_cast<int64_t>(digits.size() - point);
  }
  if (digits.empty() || digits.find_first_not_of("0123456789") != digits.npos)
    return std::nullopt;
  for (; digits.ends_with('0'); ++zeros) digits.pop_back();
  if (digits.empty()) return JsonValue(uint64_t{0});
  if (zeros < 0 || zeros > kMaxDigits) return std::nullopt;
  digits.append(zeros, '0');
  if (negative) return FromText<int64_t>("-" + digits);
  return FromText<uint64_t>(digits);
}

bool AppendJsonValue(JsonValue value, const Field& field, std::string& wire) {
  if (field.cpp_type() == Field::CPPTYPE_STRING) {
    const std::optional<std::string> bytes = AsString(std::move(value), field);
    if (bytes) AppendField({field.number(), WireType::kBytes, 0, *bytes}, wire);
    return bytes.has_value();
  }
  const std::optional<uint64_t> bits = AsBits(value, field);
  if (bits) AppendField({field.number(), WireTypeOf(field), *bits}, wire);
  return bits.has_value();
}

std::string ExpectedOf(const Field& field) {
  switch (field.cpp_type()) {
    case Field::CPPTYPE_STRING:
      return field.type() == Field::TYPE_STRING ? "a string"
                                                : "a string of base64";
    case Field::CPPTYPE_INT32:
      return WholeNumbers<int32_t>();
    case Field::CPPTYPE_UINT32:
      return WholeNumbers<uint32_t>();
    case Field::CPPTYPE_INT64:
      return WholeNumbers<int64_t>();
    case Field::CPPTYPE_UINT64:
      return WholeNumbers<uint64_t>();
    case Field::CPPTYPE_FLOAT:
    case Field::CPPTYPE_DOUBLE:
      return "a number";
    case Field::CPPTYPE_BOOL:
      return "true or false";
    case Field::CPPTYPE_ENUM: {
      std::vector<std::string_view> names(field.enum_type()->value_count());
      for (int i = 0; i < std::ssize(names); ++i)
        names[i] = field.enum_type()->value(i)->name();
      return fmt::format("one of {}", fmt::join(names, ", "));
    }
    case Field::CPPTYPE_MESSAGE:
      break;
  }
  return "an object";
}

}  // namespace lode
