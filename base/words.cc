#include "base/words.h"

#include <fmt/core.h>

#include "base/utf8.h"

namespace lode {

std::string Grouped(uint64_t number) {
  if (number < 1000) return std::to_string(number);
  return fmt::format("{},{:03}", Grouped(number / 1000), number % 1000);
}

std::string Counted(uint64_t count, std::string_view singular,
                    std::string_view plural) {
  if (count == 1) return fmt::format("1 {}", singular);
  if (plural.empty()) return fmt::format("{} {}s", Grouped(count), singular);
  return fmt::format("{} {}", Grouped(count), plural);
}

std::string Bytes(double bytes) {
  if (bytes < 1e6) return fmt::format("{:.0f} kB", bytes / 1e3);
  if (bytes < 1e9) return fmt::format("{:.0f} MB", bytes / 1e6);
  return fmt::format("{:.1f} GB", bytes / 1e9);
}

std::string Quoted(std::string_view text) {
  constexpr size_t kMaxBytes = 60;
  if (text.size() <= kMaxBytes) return fmt::format("\"{}\"", AsUtf8(text));
  size_t end = kMaxBytes;
  while (end > 0 && (text[end] & 0xC0) == 0x80) --end;  // Whole characters.
  return fmt::format("\"{}...\"", AsUtf8(text.substr(0, end)));
}

}  // namespace lode
