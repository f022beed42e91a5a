#include "core/io/graphs/json_records.h"

#include <algorithm>
#include <iterator>

#include <nlohmann/json.hpp>

#include "base/afford.h"
#include "base/words.h"
#include "core/io/bytes/limits.h"

namespace lode {

const JsonValue& JsonValue::operator[](std::string_view member) const {
  static const JsonValue* const kNone = new JsonValue();
  const auto found = std::ranges::find(values, member, &JsonValue::key);
  return found == values.end() ? *kNone : *found;
}

class JsonRecords::Handler final : public nlohmann::json::json_sax_t {
 public:
  using Kind = JsonValue::Kind;

  Handler(const JsonRecords& file, Visitor visit)
      : text_(file.text_), stand_ins_(file.stand_ins_), visit_(visit) {}

  absl::StatusOr<JsonValue> Read() {
    if (!nlohmann::json::sax_parse(Cursor{this}, Cursor{}, this))
      return status_;
    return std::move(root_);
  }

  bool null() override { return Add(Make(Kind::kNull, "")); }
  bool binary(binary_t& /*value*/) override { return null(); }
  bool boolean(bool value) override {
    return Add(Make(Kind::kFlag, value ? "true" : "false"));
  }
  bool number_integer(int64_t value) override {
    return AddWhole(std::to_string(value));
  }
  bool number_unsigned(uint64_t value) override {
    return AddWhole(std::to_string(value));
  }
  bool number_float(double /*value*/, const std::string& written) override {
    return Add(Make(Kind::kNumber, written));
  }
  bool string(std::string& value) override {
    token_start_ = at_;
    return Add(Make(Kind::kText, std::move(value)));
  }
  bool key(std::string& name) override {
    token_start_ = at_;
    key_ = std::move(name);
    return true;
  }

  bool start_object(size_t /*size*/) override { return Open(Kind::kObject); }
  bool start_array(size_t /*size*/) override { return Open(Kind::kList); }
  bool end_object() override { return Close(); }
  bool end_array() override { return Close(); }

  bool parse_error(size_t place, const std::string& token,
                   const nlohmann::json::exception& /*error*/) override {
    status_ =
        text_.ErrorAt(text_.LineAt(place - 1), "the JSON is broken{}",
                      place > text_.content.size() ? ": it ends too early"
                                                   : ", at " + Quoted(token));
    return false;
  }

 private:
  // Feeds the parser, so that its place is known. With no handler, the end.
  struct Cursor {
    // NOLINTBEGIN(readability-identifier-naming): the standard's names.
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = ptrdiff_t;
    using pointer = const char*;
    using reference = char;
    // NOLINTEND(readability-identifier-naming)

    char operator*() const { return handler->text_.content[handler->at_]; }
    Cursor& operator++() {
      // The parser keeps all since its last string twice, in buffers that
      // double, and an error spells it out again.
      if (++handler->at_ % (1 << 16) == 0)
        Afford(4 * (handler->at_ - handler->token_start_));
      return *this;
    }
    bool operator==(const Cursor& /*end*/) const {
      return handler->at_ == handler->text_.content.size();
    }

    Handler* handler = nullptr;
  };

  JsonValue Make(Kind kind, std::string text) {
    return {kind, at_ - 1, std::exchange(key_, {}), std::move(text)};
  }

  bool AddWhole(std::string text) {
    token_start_ = at_;
    if (next_stand_in_ < stand_ins_.size() &&
        stand_ins_[next_stand_in_].first < at_) {
      text = stand_ins_[next_stand_in_++].second;
    }
    return Add(Make(Kind::kNumber, std::move(text)));
  }

  bool Add(JsonValue value) {
    if (open_.empty()) {
      root_ = std::move(value);
    } else {
      Append(open_.back().values, std::move(value));
    }
    return true;
  }

  bool Open(Kind kind) {
    if (open_.size() == kMaxNesting) {
      status_ =
          text_.Error("its values pass the limit of {} levels", kMaxNesting);
      return false;
    }
    path_sizes_.push_back(path_.size());
    if (!open_.empty() && open_.back().kind == Kind::kObject) {
      MakeRoom(path_, key_.size() + 1);
      path_.append("/").append(key_);
    }
    open_.push_back(Make(kind, ""));
    return true;
  }

  bool Close() {
    JsonValue value = std::move(open_.back());
    open_.pop_back();
    if (value.kind == Kind::kObject && !open_.empty() &&
        open_.back().kind == Kind::kList) {
      status_ = visit_(path_, value);
      if (++records_ % 4096 == 0) status_.Update(text_.Reached(at_));
    } else {
      Add(std::move(value));
    }
    path_.resize(path_sizes_.back());
    path_sizes_.pop_back();
    return status_.ok();
  }

  const Text& text_;
  const std::vector<std::pair<size_t, std::string_view>>& stand_ins_;
  const Visitor visit_;
  size_t at_ = 0;
  size_t token_start_ = 0;
  size_t next_stand_in_ = 0;
  size_t records_ = 0;
  std::string key_;
  std::string path_;
  std::vector<size_t> path_sizes_;
  std::vector<JsonValue> open_;
  JsonValue root_;
  absl::Status status_;
};

JsonRecords::JsonRecords(Text& text) : text_(text) {
  std::string& all = text.content;
  bool is_in_text = false;
  for (size_t i = 1; i < all.size(); ++i) {
    if (all[i] == '"') is_in_text = !is_in_text;
    if (all[i] == '\\') ++i;
    if (is_in_text || i == all.size() || (all[i] != 'N' && all[i] != 'I'))
      continue;
    const std::string_view word = all[i] == 'N' ? "NaN" : "Infinity";
    const bool is_negative = all[i - 1] == '-';
    const char before = all[is_negative && i > 1 ? i - 2 : i - 1];
    if (all.compare(i, word.size(), word) != 0 ||
        std::string_view(":,[ \t\n").find(before) == std::string_view::npos) {
      continue;
    }
    Append(stand_ins_, {i, is_negative && word != "NaN" ? "-Infinity" : word});
    std::fill_n(all.begin() + i, word.size(), ' ');
    all[i] = '0';
  }
}

absl::StatusOr<JsonValue> JsonRecords::Read(Visitor visit) const {
  return Handler(*this, visit).Read();
}

}  // namespace lode
