#include "proto/json_parser.h"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <fmt/ranges.h>
#include <google/protobuf/descriptor.h>
#include <nlohmann/json.hpp>

#include "base/status.h"
#include "base/utf8.h"
#include "base/words.h"
#include "proto/json_values.h"
#include "proto/wire.h"

namespace lode {
namespace {

namespace pb = google::protobuf;
using Field = pb::FieldDescriptor;

constexpr size_t kMaxDepth = 32;
constexpr size_t kMaxDetailBytes = 200;

// Serializes values as they are read, with no tree between. It stops at the
// first that has no place in the message, so the schema bounds the nesting.
class Serializer : public nlohmann::json::json_sax_t {
 public:
  explicit Serializer(const pb::Descriptor& root) : root_(root) {}

  absl::StatusOr<std::string> Finish() && {
    LODE_RETURN_IF_ERROR(status_);
    return std::move(whole_);
  }

  bool boolean(bool value) override { return Take(value); }
  bool number_integer(int64_t value) override { return Take(value); }
  bool number_unsigned(uint64_t value) override { return Take(value); }
  bool number_float(double value, const std::string& text) override {
    // A double does not hold each whole number of 64 bits.
    if (value == 0) return Take(value);
    return Take(WholeNumberIn(text).value_or(JsonValue(value)));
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
    const Field* field = open_.back().field;
    if (field->is_map()) return Open({.kind = Kind::kMap, .map = field});
    if (WantsList() || field->message_type() == nullptr) return Mismatch();
    return Claim() && Open({Kind::kMessage, field->message_type()});
  }

  bool start_array(size_t /*size*/) override {
    if (open_.empty() || !WantsList()) return Mismatch();
    return Open({.kind = Kind::kList, .field = open_.back().field});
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
    const pb::Descriptor* type = nullptr;  // Of a message.
    const Field* field = nullptr;          // Of the next value.
    const Field* map = nullptr;
    std::vector<const Field*> seen;
    std::vector<const Field*> chosen;  // Of its oneofs.
    std::string wire;
    std::string entry;  // Of a map, until its value has come.

    std::string& destination() { return kind == Kind::kMap ? entry : wire; }

    void EndValue() {
      if (kind == Kind::kMap)
        AppendField({map->number(), WireType::kBytes, 0, entry}, wire);
    }
  };

  bool Open(Level level) {
    if (open_.size() == kMaxDepth)
      return Fail(InvalidArgument("the JSON is nested too deeply"));
    open_.push_back(std::move(level));
    return true;
  }

  bool Close() {
    Level closed = std::move(open_.back());
    open_.pop_back();
    if (open_.empty()) {
      whole_ = std::move(closed.wire);
    } else if (Level& level = open_.back(); closed.kind != Kind::kMessage) {
      level.wire += closed.wire;
    } else {
      AppendField({level.field->number(), WireType::kBytes, 0, closed.wire},
                  level.destination());
      level.EndValue();
    }
    return true;
  }

  bool Select(const std::string& name) {
    Level& level = open_.back();
    const pb::Descriptor& type = *level.type;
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
    const pb::Descriptor& entry = *level.map->message_type();
    level.field = entry.map_value();
    level.entry.clear();
    return AppendJsonValue(name, *entry.map_key(), level.entry) ||
           Fail(InvalidArgument("each key of `{}` must be {}", Path(),
                                ExpectedOf(*entry.map_key())));
  }

  bool Take(JsonValue value) {
    if (open_.empty() || WantsList()) return Mismatch();
    if (!Claim()) return false;
    Level& level = open_.back();
    if (!AppendJsonValue(std::move(value), *level.field, level.destination()))
      return Mismatch();
    level.EndValue();
    return true;
  }

  // A second field of a oneof would replace the first in silence.
  bool Claim() {
    Level& level = open_.back();
    const pb::OneofDescriptor* oneof = level.field->real_containing_oneof();
    if (oneof == nullptr) return true;
    for (const Field* other : level.chosen) {
      if (other->real_containing_oneof() != oneof) continue;
      return Fail(
          InvalidArgument("`{}` cannot go with `{}`", Path(), other->name()));
    }
    level.chosen.push_back(level.field);
    return true;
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
        Path(), WantsList() ? "a list" : ExpectedOf(*level.field)));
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

  const pb::Descriptor& root_;
  std::vector<Level> open_;
  std::string whole_;
  absl::Status status_;
};

}  // namespace

absl::StatusOr<std::string> SerializeJson(std::string_view text,
                                          const pb::Descriptor& type) {
  Serializer serializer(type);
  nlohmann::json::sax_parse(text, &serializer);
  return std::move(serializer).Finish();
}

absl::Status ParseJson(std::string_view text, pb::Message& message) {
  LODE_ASSIGN_OR_RETURN(const std::string wire,
                        SerializeJson(text, *message.GetDescriptor()));
  return message.ParseFromString(wire)
             ? absl::OkStatus()
             : InvalidArgument("this is no {}", message.GetTypeName());
}

}  // namespace lode
