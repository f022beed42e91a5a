#include "server/http/head.h"

#include <vector>

#include <absl/strings/ascii.h>
#include <absl/strings/str_replace.h>
#include <absl/strings/str_split.h>
#include <fmt/core.h>

namespace lode {

std::optional<HttpHead> ParseHead(std::string_view text) {
  HttpHead head;
  HttpRequest& request = head.request;
  const absl::string_view lines(text.data(), text.size());
  for (const auto line : absl::StrSplit(lines, "\r\n", absl::SkipEmpty())) {
    if (line.find_first_of({"\r\n\0", 3}) != line.npos) return std::nullopt;
    if (head.framing.empty()) {
      const std::vector<std::string> words =
          absl::StrSplit(line, ' ', absl::SkipEmpty());
      if (words.size() != 3) return std::nullopt;
      request.method = words[0];
      request.path = words[1].substr(0, words[1].find('?'));
      head.framing = fmt::format("{} / {}\r\n", words[0], words[2]);
      continue;
    }
    const size_t colon = line.find(':');
    if (colon == line.npos) continue;
    const std::string value(absl::StripAsciiWhitespace(line.substr(colon + 1)));
    if (value.empty()) continue;
    std::string& joined =
        request.headers[absl::AsciiStrToLower(line.substr(0, colon))];
    joined += joined.empty() ? value : ", " + value;
  }
  if (head.framing.empty()) return std::nullopt;
  for (const char* name :
       {"connection", "content-length", "expect", "transfer-encoding"}) {
    const std::string value(request.Header(name));
    if (value.empty()) continue;
    head.framing += fmt::format("{}: {}\r\n", name,
                                absl::StrReplaceAll(value, {{"%", "%25"}}));
  }
  head.framing += "\r\n";
  return head;
}

}  // namespace lode
