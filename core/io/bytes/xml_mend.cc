#include "core/io/bytes/xml_mend.h"

#include <algorithm>
#include <string_view>
#include <utility>

#include "base/afford.h"
#include "core/io/bytes/entities.h"

namespace lode {
namespace {

// Unicode keeps the 32 codes from U+FDD0 for a program's own use.
constexpr std::string_view kStandInStart = "\xEF\xB7";
constexpr unsigned char kFirstStandIn = 0x90;

bool IsControl(int32_t code) {
  return code < ' ' && code != '\t' && code != '\n' && code != '\r';
}

// The declaration goes too: it may stand only at the very start, and the text
// is decoded already.
void BlankSurroundings(std::string& xml) {
  const auto blank = [&](size_t from, size_t to) {
    for (size_t i = from; i < to; ++i) xml[i] = xml[i] == '\n' ? '\n' : ' ';
  };
  const size_t first = xml.find('<');
  if (first == std::string::npos) return;
  blank(0, first);
  if (const size_t end = xml.rfind('>');
      end != std::string::npos && xml.find('<', end) == std::string::npos) {
    blank(end + 1, xml.size());
  }
  const std::string_view start = std::string_view(xml).substr(0, 1 << 16);
  const size_t declaration = start.find("<?xml ");
  if (const size_t end = start.find("?>", declaration);
      end != std::string_view::npos) {
    blank(declaration, end + 2);
  }
}

}  // namespace

void MendXml(std::string& xml) {
  BlankSurroundings(xml);
  const std::string_view all = xml;
  std::string mended;
  size_t copied = 0;
  const auto replace = [&](size_t place, size_t size, std::string_view by) {
    if (mended.empty()) MakeRoom(mended, all.size() + all.size() / 8);
    MakeRoom(mended, place - copied + by.size());
    mended.append(all.substr(copied, place - copied)).append(by);
    copied = place + size;
  };
  const auto stand_in = [](int32_t code) {
    return std::string(kStandInStart) + static_cast<char>(kFirstStandIn + code);
  };
  size_t literal_end = 0;  // Of the last comment or CDATA section.
  for (size_t i = 0; i < all.size(); ++i) {
    const auto byte = static_cast<unsigned char>(all[i]);
    if (byte > '&') continue;
    if (IsControl(byte)) {
      replace(i, 1, stand_in(byte));
    } else if (i < literal_end) {
      continue;
    } else if (byte == '&') {
      const std::optional<Entity> entity = EntityAt(all.substr(i));
      if (!entity) replace(i, 1, "&amp;");
      if (entity && IsControl(entity->code))
        replace(i, entity->size, stand_in(entity->code));
    } else if (byte == '!' && i > 0 && all[i - 1] == '<') {
      if (all.substr(i).starts_with("![CDATA["))
        literal_end = all.find("]]>", i);
      if (all.substr(i).starts_with("!--")) literal_end = all.find("-->", i);
    }
  }
  if (copied == 0) return;
  replace(all.size(), 0, "");
  xml = std::move(mended);
}

std::span<char> WithoutStandIns(std::span<char> text) {
  std::string_view rest(text.data(), text.size());
  if (rest.find(kStandInStart) == std::string_view::npos) return text;
  size_t size = 0;
  while (!rest.empty()) {
    const int code = rest.size() > 2 && rest.starts_with(kStandInStart)
                         ? static_cast<unsigned char>(rest[2]) - kFirstStandIn
                         : 0;
    const bool is_stand_in = code > 0 && IsControl(code);
    text[size++] = is_stand_in ? static_cast<char>(code) : rest.front();
    rest.remove_prefix(is_stand_in ? 3 : 1);
  }
  return text.first(size);
}

}  // namespace lode
