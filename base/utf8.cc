#include "base/utf8.h"

#include <algorithm>
#include <cstdint>
#include <cstring>

#include <fmt/core.h>
#include <utf8proc.h>

namespace lode {
namespace {

struct Character {
  bool valid() const { return code >= 0; }

  int32_t code;
  size_t size;  // In bytes.
};

Character First(std::string_view bytes) {
  const auto lead = static_cast<unsigned char>(bytes.front());
  if (lead < 0x80) return {lead, 1};
  int32_t code = 0;
  const utf8proc_ssize_t size = utf8proc_iterate(
      reinterpret_cast<const utf8proc_uint8_t*>(bytes.data()),
      static_cast<utf8proc_ssize_t>(std::min<size_t>(bytes.size(), 4)), &code);
  if (size < 0) return {-1, 1};
  return {code, static_cast<size_t>(size)};
}

bool StartsWithAsciiWord(std::string_view bytes) {
  uint64_t word = 0;
  if (bytes.size() < sizeof(word)) return false;
  std::memcpy(&word, bytes.data(), sizeof(word));
  return (word & 0x8080808080808080) == 0;
}

// The marks that set the direction of text can reorder a whole line.
bool IsControl(int32_t code) {
  return code < 0x20 || (code >= 0x7F && code < 0xA0) ||
         (code >= 0x2028 && code <= 0x202E) ||
         (code >= 0x2066 && code <= 0x2069);
}

size_t Width(Character character) {
  return character.code < 0x80 ? 1 : utf8proc_charwidth(character.code);
}

}  // namespace

size_t ValidUtf8Prefix(std::string_view bytes) {
  size_t size = 0;
  while (size < bytes.size()) {
    if (StartsWithAsciiWord(bytes.substr(size))) {
      size += sizeof(uint64_t);
      continue;
    }
    if (static_cast<unsigned char>(bytes[size]) < 0x80) {
      ++size;
      continue;
    }
    const Character character = First(bytes.substr(size));
    if (!character.valid()) break;
    size += character.size;
  }
  return size;
}

std::string AsUtf8(std::string_view bytes) {
  std::string text;
  while (true) {
    const size_t valid = ValidUtf8Prefix(bytes);
    text += bytes.substr(0, valid);
    if (valid == bytes.size()) return text;
    text += "\uFFFD";
    bytes.remove_prefix(valid + 1);
  }
}

std::string Printable(std::string_view text) {
  std::string printable;
  while (!text.empty()) {
    const Character character = First(text);
    if (!character.valid()) {
      printable += "\uFFFD";
    } else if (!IsControl(character.code)) {
      printable += text.substr(0, character.size);
    } else if (character.code < 0x100) {
      printable += fmt::format("\\x{:02x}", character.code);
    } else {
      printable += fmt::format("\\u{:04x}", character.code);
    }
    text.remove_prefix(character.size);
  }
  return printable;
}

size_t DisplayWidth(std::string_view text) {
  size_t width = 0;
  while (!text.empty()) {
    const Character character = First(text);
    width += Width(character);
    text.remove_prefix(character.size);
  }
  return width;
}

std::string_view FirstColumns(std::string_view text, size_t columns) {
  size_t size = 0;
  while (size < text.size()) {
    const Character character = First(text.substr(size));
    if (Width(character) > columns) break;
    columns -= Width(character);
    size += character.size;
  }
  return text.substr(0, size);
}

}  // namespace lode
