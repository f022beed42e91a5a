#include "core/io/bytes/text.h"

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <memory>

#include <absl/strings/ascii.h>
#include <utf8proc.h>

#include "base/afford.h"
#include "base/utf8.h"
#include "base/words.h"
#include "core/io/bytes/limits.h"

namespace lode {
namespace {

// Whether more marks stand on one letter than any language puts there. Sorting
// them would take utf8proc quadratic time.
bool HasPileOfMarks(std::string_view text) {
  constexpr int kMaxMarks = 30;  // As in Unicode's stream-safe text.
  for (int marks = 0; marks <= kMaxMarks;) {
    utf8proc_int32_t code = 0;
    const utf8proc_ssize_t size =
        utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                         static_cast<utf8proc_ssize_t>(text.size()), &code);
    if (size <= 0) return false;
    text.remove_prefix(size);
    const utf8proc_category_t kind = utf8proc_category(code);
    const bool is_mark =
        kind == UTF8PROC_CATEGORY_MN || kind == UTF8PROC_CATEGORY_MC;
    marks = is_mark ? marks + 1 : 0;
  }
  return true;
}

}  // namespace

void Text::WarnOf(const Occurrences& found, std::string_view noun,
                  std::string_view what) {
  if (found.count == 0) return;
  Warn("{} {}, first on line {}", Counted(found.count, noun), what,
       found.first_line);
}

uint64_t Text::LineAt(size_t offset) const {
  return 1 +
         std::ranges::count(std::string_view(content).substr(0, offset), '\n');
}

absl::Status Text::Reached(size_t offset) const {
  Afford();
  if (progress == nullptr) return absl::OkStatus();
  progress->done =
      static_cast<double>(offset) / static_cast<double>(content.size());
  return progress->abandoned() ? absl::CancelledError("the caller has gone")
                               : absl::OkStatus();
}

absl::Status Text::CheckCell(uint64_t line, std::string_view cell) const {
  if (std::ranges::count(void_marks, cell) == 0) return absl::OkStatus();
  return ErrorAt(line, "a name must come here, and the cell {}",
                 cell == kUnstoredMark ? "has a formula with no stored value"
                                       : "has the error " + Quoted(cell));
}

absl::Status Text::ForEachLine(
    absl::FunctionRef<void(uint64_t, std::string_view)> visit) const {
  uint64_t number = 0;
  for (size_t start = 0; start < content.size();) {
    const size_t end = std::min(content.find('\n', start), content.size());
    if (++number % 1024 == 0) LODE_RETURN_IF_ERROR(Reached(start));
    visit(number, std::string_view(content).substr(start, end - start));
    start = end + 1;
  }
  return absl::OkStatus();
}

std::string Text::Extension() const {
  std::string lower = Lower(name);
  if (lower.ends_with(".gz")) lower.resize(lower.size() - 3);
  const size_t dot = lower.find_last_of("./");
  if (dot == std::string::npos || lower[dot] == '/') return "";
  return lower.substr(dot + 1);
}

std::string Lower(std::string_view text) {
  Afford(text.size());
  std::string lower(text);
  absl::AsciiStrToLower(&lower);
  return lower;
}

std::string_view Trimmed(std::string_view text) {
  constexpr std::string_view kNoBreakSpace = "\u00A0";
  while (!text.empty()) {
    if (text.front() == ' ' || text.front() == '\t') {
      text.remove_prefix(1);
    } else if (text.back() == ' ' || text.back() == '\t') {
      text.remove_suffix(1);
    } else if (text.starts_with(kNoBreakSpace)) {
      text.remove_prefix(kNoBreakSpace.size());
    } else if (text.ends_with(kNoBreakSpace)) {
      text.remove_suffix(kNoBreakSpace.size());
    } else {
      break;
    }
  }
  return text;
}

bool IsNumber(std::string_view cell) {
  if (cell.starts_with('+')) cell.remove_prefix(1);
  // Rules out "inf" and "nan", which are as likely to be names.
  if (std::ranges::none_of(cell, absl::ascii_isdigit)) return false;
  Afford(cell.size());
  std::string digits(cell);
  std::ranges::replace(digits, ',', '.');
  const char* const end = digits.data() + digits.size();
  double value = 0;
  return std::from_chars(digits.data(), end, value).ptr == end;
}

std::optional<std::string> Composed(std::string_view text) {
  // Nothing below U+0300, which starts with this byte, changes or combines.
  constexpr unsigned char kFirstCombining = 0xCC;
  if (std::ranges::all_of(
          text, [](unsigned char byte) { return byte < kFirstCombining; }) ||
      HasPileOfMarks(text)) {
    return std::nullopt;
  }
  // It takes four bytes for each code, and a letter may come apart into
  // several.
  Afford(8 * text.size());
  utf8proc_uint8_t* bytes = nullptr;
  const utf8proc_ssize_t size = utf8proc_map(
      reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
      static_cast<utf8proc_ssize_t>(text.size()), &bytes,
      static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE));
  const std::unique_ptr<void, void (*)(void*)> owner(bytes, std::free);
  if (size < 0) return std::nullopt;
  return std::string(bytes, bytes + size);
}

std::optional<std::string> CleanName(std::string_view text) {
  const size_t first = text.find_first_not_of(" \t\n");
  if (first == std::string_view::npos) return "";
  text =
      Trimmed(text.substr(first, text.find_last_not_of(" \t\n") + 1 - first));
  if (text.size() > kMaxNameBytes) return std::nullopt;
  std::string name = AsUtf8(text);
  return Composed(name).value_or(name);
}

std::vector<std::string_view> SplitItems(std::string_view text,
                                         std::string_view separator) {
  std::vector<std::string_view> parts;
  for (size_t end = 0; !separator.empty() &&
                       (end = text.find(separator)) != std::string_view::npos;
       text.remove_prefix(end + separator.size())) {
    Append(parts, Trimmed(text.substr(0, end)));
  }
  Append(parts, Trimmed(text));
  return parts;
}

}  // namespace lode
