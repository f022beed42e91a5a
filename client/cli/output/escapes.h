// Users' text for the formats that would otherwise read some of it as markup.
// Each takes text that is already Printable().

#ifndef LODE_CLIENT_CLI_OUTPUT_ESCAPES_H_
#define LODE_CLIENT_CLI_OUTPUT_ESCAPES_H_

#include <algorithm>
#include <iterator>
#include <string>
#include <utility>

#include <absl/strings/str_replace.h>
#include <fmt/format.h>

namespace lode {

template <typename... Args>
void AppendText(std::string& out, fmt::format_string<Args...> format,
                Args&&... args) {
  fmt::format_to(std::back_inserter(out), format, std::forward<Args>(args)...);
}

// For the content of an element, in HTML too. XML has no way to write U+FFFE
// and U+FFFF.
inline std::string XmlText(const std::string& printable) {
  return absl::StrReplaceAll(printable, {{"&", "&amp;"},
                                         {"<", "&lt;"},
                                         {">", "&gt;"},
                                         {"\uFFFE", "\\ufffe"},
                                         {"\uFFFF", "\\uffff"}});
}

// For what stands between double quotes, where Graphviz still reads escapes and
// entities. It refuses a long string, so one is written as a sum of several.
inline std::string DotText(const std::string& printable) {
  constexpr size_t kPieceBytes = 2000;
  std::string text;
  for (size_t start = 0, end = 0; start < printable.size(); start = end) {
    end = std::min(start + kPieceBytes, printable.size());
    while ((printable[end] & 0xC0) == 0x80) ++end;  // Within a character.
    if (start > 0) text += "\" + \"";
    text += absl::StrReplaceAll(
        printable.substr(start, end - start),
        {{"\\", "\\\\"}, {"\"", "\\\""}, {"&", "&amp;"}, {"\n", "\\n"}});
  }
  return text;
}

}  // namespace lode

#endif  // LODE_CLIENT_CLI_OUTPUT_ESCAPES_H_
