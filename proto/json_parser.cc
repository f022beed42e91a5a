#include "proto/json_parser.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include <absl/strings/escaping.h>
#include <fmt/format.h>
#include <google/protobuf/descriptor.h>
#include <nlohmann/json.hpp>

#include "base/status.h"
#include "base/utf8.h"
#include "base/words.h"

namespace lode {
namespace {

namespace pb = google::protobuf;
using Field = pb::FieldDescriptor;
using Scalar = std::variant<bool, int64_t, uint64_t, double, std::string>;

constexpr size_t kMaxDepth = 32;
constexpr size_t kMaxDetailBytes = 200;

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
std::optional<Integer> AsInteger(const Scalar& value) {
  const auto fitted = [](auto number) -> std::optional<Integer> {
    if (!std::in_range<Integer>(number)) return std::nullopt;
    return static_cast<Integer>(number);
  };
  if (const auto* v = std::get_if<int64_t>(&value)) return fitted(*v);
  if (const auto* v = std::get_if<uint64_t>(&value)) return fitted(*v);
  if (const auto* v = std::get_if<std::string>(&value))
    return FromText<Integer>(*v);
  const auto* v = std::get_if<double>(&value);
  if (v == nullptr || std::trunc(*v) != *v || std::abs(*v) > 0x1p53)
    return std::nullopt;
  return fitted(static_cast<int64_t>(*v));
}

std::optional<double> AsReal(const Scalar& value) {
  if (const auto* v = std::get_if<double>(&value)) return *v;
  if (const auto* v = std::get_if<int64_t>(&value)) return *v;
  if (const auto* v = std::get_if<uint64_t>(&value)) return *v;
  const auto* text = std::get_if<std::string>(&value);
  return text ? FromText<double>(*text) : std::nullopt;
}

std::optional<bool> AsBool(const Scalar& value) {
  const auto* truth = std::get_if<bool>(&value);
  return truth ? std::optional(*truth) : std::nullopt;
}

std::optional<std::string> AsString(Scalar value, const Field& field) {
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

std::optional<int> AsEnum(const Scalar& value, const pb::EnumDescriptor& type) {
  const pb::EnumValueDescriptor* found = nullptr;
  if (const auto* name = std::get_if<std::string>(&value)) {
    found = type.FindValueByName(*name);
  } else if (const auto number = AsInteger<int>(value)) {
    found = type.FindValueByNumber(*number);
  }
  return found ? std::optional(found->number()) : std::nullopt;
}

// Sets the field, or adds to it. False if the value does not fit.
bool Store(Scalar value, const Field* field, pb::Message* message) {
  const pb::Reflection& write = *message->GetReflection();
#define LODE_STORE(Type, converted)                                          \
  if (auto fit = (converted); !fit) {                                        \
    return false;                                                            \
  } else {                                                                   \
    field->is_repeated() ? write.Add##Type(message, field, *std::move(fit))  \
                         : write.Set##Type(message, field, *std::move(fit)); \
    return true;                                                             \
  }
  switch (field->cpp_type()) {
    case Field::CPPTYPE_STRING:
      LODE_STORE(String, AsString(std::move(value), *field))
    case Field::CPPTYPE_INT32:
      LODE_STORE(Int32, AsInteger<int32_t>(value))
    case Field::CPPTYPE_UINT32:
      LODE_STORE(UInt32, AsInteger<uint32_t>(value))
    case Field::CPPTYPE_INT64:
      LODE_STORE(Int64, AsInteger<int64_t>(value))
    case Field::CPPTYPE_UINT64:
      LODE_STORE(UInt64, AsInteger<uint64_t>(value))
    case Field::CPPTYPE_FLOAT:
      LODE_STORE(Float, AsReal(value))
    case Field::CPPTYPE_DOUBLE:
      LODE_STORE(Double, AsReal(value))
    case Field::CPPTYPE_BOOL:
      LODE_STORE(Bool, AsBool(value))
    case Field::CPPTYPE_ENUM:
      LODE_STORE(EnumValue, AsEnum(value, *field->enum_type()))
    case Field::CPPTYPE_MESSAGE:
      break;
  }
#undef LODE_STORE
  return false;
}

template <typename Integer>
std::string WholeNumbers() {
  return fmt::format("a whole number from {} to {}",
                     std::numeric_limits<Integer>::min(),
                     std::numeric_limits<Integer>::max());
}

// What one value of the field must be.
std::string Expected(const Field& field) {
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

// Puts values into the message as they are read, with no tree between. It stops
// at the first that has no place there, so the schema bounds the nesting.
class Filler : public nlohmann::json::json_sax_t {
 public:
  explicit Filler(pb::Message& root) : root_(root) {}

  const absl::Status& status() const { return status_; }

  bool boolean(bool value) override { return Take(value); }
  bool number_integer(int64_t value) override { return Take(value); }
  bool number_unsigned(uint64_t value) override { return Take(value); }
  bool number_float(double value, const std::string& /*text*/) override {
    return Take(value);
  }
  bool string(std::string& value) override { return Take(std::move(value)); }
  bool binary(binary_t& /*value*/) override { return Mismatch(); }

  // A field that is null is left out.
  bool null() override {
    return (!open_.empty() && open_.back().kind == Kind::kMessage) ||
           Mismatch();
  }

  bool start_object(size_t /*size*/) override {
    if (open_.empty()) return Open({Kind::kMessage, &root_});
    pb::Message* message = open_.back().target;
    const Field* field = open_.back().field;
    if (field->is_map()) return Open({.kind = Kind::kMap, .map = field});
    if (WantsList() || field->message_type() == nullptr) return Mismatch();
    const pb::Reflection& write = *message->GetReflection();
    return Claim() &&
           Open({Kind::kMessage, field->is_repeated()
                                     ? write.AddMessage(message, field)
                                     : write.MutableMessage(message, field)});
  }

  bool start_array(size_t /*size*/) override {
    if (open_.empty() || !WantsList()) return Mismatch();
    return Open({Kind::kList, open_.back().target, open_.back().field});
  }

  bool end_object() override { return Close(); }
  bool end_array() override { return Close(); }

  bool key(std::string& name) override {
    return open_.back().kind == Kind::kMap ? AddEntry(name) : Select(name);
  }

  bool parse_error(size_t /*position*/, const std::string& /*token*/,
                   const nlohmann::json::exception& error) override {
    // Without the library's own number for it, and the text that it quotes.
    std::string_view detail = error.what();
    detail.remove_prefix(detail.find(' ') + 1);
    detail =
        detail.substr(0, std::min(detail.find("; last read"), kMaxDetailBytes));
    return Fail(InvalidArgument("this is not JSON: {}", AsUtf8(detail)));
  }

 private:
  enum class Kind { kMessage, kList, kMap };

  // An object or a list that has not ended yet.
  struct Level {
    Kind kind;
    // Where the next value goes: for a map, into its last entry.
    pb::Message* target = nullptr;
    const Field* field = nullptr;
    const Field* map = nullptr;
    std::vector<const Field*> seen;
  };

  bool Open(Level level) {
    if (open_.size() == kMaxDepth)
      return Fail(InvalidArgument("the JSON is nested too deeply"));
    open_.push_back(std::move(level));
    return true;
  }

  bool Close() {
    open_.pop_back();
    return true;
  }

  bool Select(const std::string& name) {
    Level& level = open_.back();
    const pb::Descriptor& type = *level.target->GetDescriptor();
    level.field = type.FindFieldByName(name);
    if (level.field == nullptr)
      level.field = type.FindFieldByCamelcaseName(name);
    if (level.field == nullptr) {
      std::vector<std::string_view> names(type.field_count());
      for (int i = 0; i < std::ssize(names); ++i)
        names[i] = type.field(i)->name();
      if (names.empty()) names.emplace_back("none");
      return Fail(InvalidArgument("{} has no field {}. It has {}", type.name(),
                                  Quoted(name), fmt::join(names, ", ")));
    }
    if (std::ranges::count(level.seen, level.field) > 0)
      return Fail(InvalidArgument("`{}` is given twice", Path()));
    level.seen.push_back(level.field);
    return true;
  }

  bool AddEntry(const std::string& name) {
    Level& level = open_.back();
    pb::Message* owner = open_[open_.size() - 2].target;
    const pb::Descriptor& entry = *level.map->message_type();
    level.target = owner->GetReflection()->AddMessage(owner, level.map);
    level.field = entry.map_value();
    return Store(name, entry.map_key(), level.target) ||
           Fail(InvalidArgument("each key of `{}` must be {}", Path(),
                                Expected(*entry.map_key())));
  }

  bool Take(Scalar value) {
    if (open_.empty() || WantsList()) return Mismatch();
    const Level& level = open_.back();
    return Claim() &&
           (Store(std::move(value), level.field, level.target) || Mismatch());
  }

  // A second field of a oneof would replace the first in silence.
  bool Claim() {
    const Level& level = open_.back();
    const pb::OneofDescriptor* oneof = level.field->real_containing_oneof();
    if (oneof == nullptr) return true;
    const Field* other = level.target->GetReflection()->GetOneofFieldDescriptor(
        *level.target, oneof);
    return other == nullptr || Fail(InvalidArgument("`{}` cannot go with `{}`",
                                                    Path(), other->name()));
  }

  bool WantsList() const {
    const Level& level = open_.back();
    return level.kind == Kind::kMessage && level.field->is_repeated() &&
           !level.field->is_map();
  }

  bool Mismatch() {
    if (open_.empty())
      return Fail(InvalidArgument("the JSON must be an object"));
    const Level& level = open_.back();
    return Fail(InvalidArgument(
        "{}`{}` must be {}", level.kind == Kind::kMessage ? "" : "each of ",
        Path(), WantsList() ? "a list" : Expected(*level.field)));
  }

  // Such as "spec.iss.min_items".
  std::string Path() const {
    std::vector<std::string_view> names;
    for (const Level& level : open_) {
      if (level.kind == Kind::kMessage) names.emplace_back(level.field->name());
    }
    return fmt::to_string(fmt::join(names, "."));
  }

  bool Fail(absl::Status status) {
    status_ = std::move(status);
    return false;
  }

  pb::Message& root_;
  std::vector<Level> open_;
  absl::Status status_;
};

}  // namespace

absl::Status ParseJson(std::string_view text, pb::Message& message) {
  Filler filler(message);
  nlohmann::json::sax_parse(text, &filler);
  return filler.status();
}

}  // namespace lode
