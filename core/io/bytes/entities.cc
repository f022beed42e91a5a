#include "core/io/bytes/entities.h"

#include <array>
#include <charconv>
#include <utility>

#include <utf8proc.h>

#include "base/afford.h"

namespace lode {

std::optional<Entity> EntityAt(std::string_view text) {
  constexpr size_t kMaxEntityBytes = 16;
  const size_t end = text.substr(0, kMaxEntityBytes).find(';');
  if (!text.starts_with('&') || end == std::string_view::npos)
    return std::nullopt;
  std::string_view name = text.substr(1, end - 1);
  for (const auto& [known, code] : {std::pair("amp", '&'),
                                    {"quot", '"'},
                                    {"lt", '<'},
                                    {"gt", '>'},
                                    {"apos", '\''}}) {
    if (name == known) return Entity{code, end + 1};
  }
  if (!name.starts_with('#')) return std::nullopt;
  const bool is_hex = name.starts_with("#x");
  name.remove_prefix(is_hex ? 2 : 1);
  int32_t code = 0;
  const char* const last = name.data() + name.size();
  if (std::from_chars(name.data(), last, code, is_hex ? 16 : 10).ptr != last ||
      code <= 0 || !utf8proc_codepoint_valid(code)) {
    return std::nullopt;
  }
  return Entity{code, end + 1};
}

std::string WithoutEntities(std::string_view text) {
  std::string plain;
  MakeRoom(plain, text.size());
  while (!text.empty()) {
    const std::optional<Entity> entity =
        text.front() == '&' ? EntityAt(text) : std::nullopt;
    if (entity) {
      std::array<utf8proc_uint8_t, 4> bytes = {};
      const auto size = utf8proc_encode_char(entity->code, bytes.data());
      plain.append(bytes.begin(), bytes.begin() + size);
    } else {
      plain += text.front();
    }
    text.remove_prefix(entity ? entity->size : 1);
  }
  return plain;
}

}  // namespace lode
