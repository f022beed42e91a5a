#include "core/io/graphs/dot_tokens.h"

#include <algorithm>
#include <utility>

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>
#include <absl/strings/str_replace.h>

#include "base/afford.h"
#include "base/words.h"
#include "core/io/bytes/entities.h"

namespace lode {
namespace {

bool IsInDotWord(unsigned char byte) {
  return absl::ascii_isalnum(byte) || byte == '_' || byte == '.' ||
         byte >= 0x80;
}

}  // namespace

absl::Status DotTokens::Refusal(std::string_view why) const {
  return text_.ErrorAt(text_.LineAt(next_.place), "{}", why);
}

absl::Status DotTokens::Unexpected(std::string_view what) const {
  if (next_.kind == DotToken::Kind::kEnd)
    return text_.Error("the file ends where {} must come", what);
  return Refusal(
      fmt::format("{} must come here, and not {}", what, Quoted(next_.text)));
}

absl::Status DotTokens::SkipBlanks() {
  while (at_ < all_.size()) {
    const std::string_view rest = all_.substr(at_);
    if (absl::ascii_isspace(rest.front())) {
      ++at_;
    } else if (rest.starts_with('#') || rest.starts_with("//")) {
      at_ += std::min(rest.find('\n'), rest.size());
    } else if (rest.starts_with("/*")) {
      const size_t end = rest.find("*/", 2);
      if (end == std::string_view::npos) {
        return text_.ErrorAt(text_.LineAt(at_),
                             "a comment opens here and is never closed");
      }
      at_ += end + 2;
    } else {
      break;
    }
  }
  return absl::OkStatus();
}

absl::Status DotTokens::Advance() {
  if (++count_ % 16384 == 0) LODE_RETURN_IF_ERROR(text_.Reached(at_));
  LODE_RETURN_IF_ERROR(SkipBlanks());
  next_ = {.place = at_};
  const std::string_view rest = all_.substr(at_);
  if (rest.empty()) return absl::OkStatus();
  if (rest.front() == '"') return ReadJoined();
  if (rest.front() == '<') return ReadHtml();
  const bool is_negative = rest.size() > 1 && rest[0] == '-' &&
                           (absl::ascii_isdigit(rest[1]) || rest[1] == '.');
  if (is_negative || IsInDotWord(rest.front())) {
    ReadWord();
    return absl::OkStatus();
  }
  next_.kind = DotToken::Kind::kMark;
  next_.text =
      rest.substr(0, rest.starts_with("--") || rest.starts_with("->") ? 2 : 1);
  at_ += next_.text.size();
  return absl::OkStatus();
}

// Graphviz splits 7SK or 1e-5 in two, with a warning. No writer means that.
void DotTokens::ReadWord() {
  const bool is_numeral = !absl::ascii_isalpha(all_[at_]);
  const auto is_exponents_sign = [&] {
    return is_numeral && (all_[at_] == '-' || all_[at_] == '+') &&
           absl::ascii_tolower(all_[at_ - 1]) == 'e' && at_ + 1 < all_.size() &&
           absl::ascii_isdigit(all_[at_ + 1]);
  };
  do {
    ++at_;
  } while (at_ < all_.size() &&
           (IsInDotWord(all_[at_]) || is_exponents_sign()));
  next_.kind = DotToken::Kind::kId;
  next_.text = all_.substr(next_.place, at_ - next_.place);
  for (const absl::string_view keyword :
       {"node", "edge", "graph", "digraph", "subgraph", "strict"}) {
    if (absl::EqualsIgnoreCase({next_.text.data(), next_.text.size()}, keyword))
      next_ = {DotToken::Kind::kKeyword, keyword.data(), next_.place};
  }
}

// With its escapes still in it.
absl::StatusOr<std::string_view> DotTokens::ReadQuoted() {
  const size_t start = ++at_;
  while (at_ < all_.size() && all_[at_] != '"')
    at_ += all_[at_] == '\\' ? 2 : 1;
  if (at_ >= all_.size())
    return Refusal("a quote opens here and is never closed");
  const std::string_view quoted = all_.substr(start, at_++ - start);
  LODE_RETURN_IF_ERROR(SkipBlanks());
  return quoted;
}

// Such as "a" + "b". Only a quote and a line's end can be escaped.
absl::Status DotTokens::ReadJoined() {
  next_.kind = DotToken::Kind::kId;
  LODE_ASSIGN_OR_RETURN(next_.text, ReadQuoted());
  const auto is_at = [&](char mark) {
    return all_.substr(at_).starts_with(mark);
  };
  if (!is_at('+') && next_.text.find('\\') == std::string_view::npos)
    return absl::OkStatus();
  std::string& joined = rewritten_.emplace_back();
  for (std::string_view part = next_.text;;) {
    MakeRoom(joined, part.size());
    Afford(part.size());
    joined +=
        absl::StrReplaceAll({part.data(), part.size()},
                            {{"\\\\", "\\\\"}, {"\\\"", "\""}, {"\\\n", ""}});
    if (!is_at('+')) break;
    ++at_;
    LODE_RETURN_IF_ERROR(SkipBlanks());
    if (!is_at('"')) return Refusal("a string in quotes must follow \"+\"");
    LODE_ASSIGN_OR_RETURN(part, ReadQuoted());
  }
  next_.text = joined;
  return absl::OkStatus();
}

absl::Status DotTokens::ReadHtml() {
  size_t depth = 0;
  do {
    at_ = all_.find_first_of("<>", at_);
    if (at_ == std::string_view::npos)
      return Refusal("an HTML string opens here and is never closed");
    depth = all_[at_++] == '<' ? depth + 1 : depth - 1;
  } while (depth > 0);
  next_.kind = DotToken::Kind::kHtml;
  next_.text = all_.substr(next_.place + 1, at_ - next_.place - 2);
  return absl::OkStatus();
}

absl::StatusOr<bool> DotTokens::Skip(std::string_view word) {
  if (!next_.Is(word)) return false;
  LODE_RETURN_IF_ERROR(Advance());
  return true;
}

absl::Status DotTokens::Expect(std::string_view word) {
  return next_.Is(word) ? Advance() : Unexpected(Quoted(word));
}

absl::StatusOr<DotToken> DotTokens::ExpectId(std::string_view what) {
  if (!next_.is_id()) return Unexpected(what);
  const DotToken id = next_;
  LODE_RETURN_IF_ERROR(Advance());
  return id;
}

absl::StatusOr<std::string_view> DotTokens::ExpectValue() {
  LODE_ASSIGN_OR_RETURN(const DotToken value, ExpectId("a value"));
  if (value.kind != DotToken::Kind::kHtml) return value.text;
  std::string shown;
  MakeRoom(shown, value.text.size());
  bool is_in_tag = false;
  for (const char byte : value.text) {
    if (!is_in_tag && byte != '<') shown += byte;
    is_in_tag = byte == '<' || (is_in_tag && byte != '>');
  }
  absl::RemoveExtraAsciiWhitespace(&shown);
  return std::string_view(rewritten_.emplace_back(WithoutEntities(shown)));
}

}  // namespace lode
