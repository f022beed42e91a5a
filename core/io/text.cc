#include "core/io/text.h"

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <memory>

#include <absl/strings/ascii.h>
#include <utf8proc.h>

namespace lode {

std::string Text::Extension() const {
  std::string lower = Lower(name);
  if (lower.ends_with(".gz")) lower.resize(lower.size() - 3);
  const size_t dot = lower.find_last_of("./");
  if (dot == std::string::npos || lower[dot] == '/') return "";
  return lower.substr(dot + 1);
}

std::string Lower(std::string_view text) {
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
          text, [](unsigned char byte) { return byte < kFirstCombining; })) {
    return std::nullopt;
  }
  utf8proc_uint8_t* bytes = nullptr;
  const utf8proc_ssize_t size = utf8proc_map(
      reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
      static_cast<utf8proc_ssize_t>(text.size()), &bytes,
      static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE));
  const std::unique_ptr<void, void (*)(void*)> owner(bytes, std::free);
  if (size < 0) return std::nullopt;
  return std::string(bytes, bytes + size);
}

}  // namespace lode
