#include "core/io/bytes/decode.h"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>
#include <utility>

#include <re2/re2.h>

#include "base/afford.h"
#include "base/utf8.h"
#include "base/words.h"
#include "core/io/bytes/gzip.h"
#include "core/io/bytes/limits.h"

namespace lode {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kUtf8 = "UTF-8";
constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";
constexpr std::string_view kWindows = "Windows-1252";

struct Binary {
  std::string_view what;
  std::string_view start;
  size_t place = 0;  // Of those bytes.
  std::string_view cure = "save it as a table (CSV or TSV)";
};

constexpr std::string_view kUnpack = "unpack it first";

constexpr std::array kBinaries = {
    Binary{"a zip archive", "PK\x03\x04"},
    Binary{"an Excel workbook of before 2007, or with a password",
           "\xD0\xCF\x11\xE0"},
    Binary{"packed with xz",
           "\xFD"
           "7zXZ\0"sv,
           0, kUnpack},
    Binary{"packed with zstd", "\x28\xB5\x2F\xFD", 0, kUnpack},
    Binary{"packed with bzip2", "1AY&SY", 4, kUnpack},
    Binary{"a tar archive", "ustar\0"sv, 257, kUnpack},
    Binary{"a tar archive", "ustar  \0"sv, 257, kUnpack},
    Binary{"a PDF", "%PDF-"},
    Binary{"a Parquet file", "PAR1\x15"},
};

// The line of the byte that follows `before`, whatever its lines end in.
uint64_t LineAfter(std::string_view before) {
  return 1 + std::max(std::ranges::count(before, '\n'),
                      std::ranges::count(before, '\r'));
}

std::string_view MarkedEncoding(std::string_view bytes) {
  if (bytes.starts_with(kUtf8Mark)) return kUtf8;
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  return {};
}

// An editor may save XML anew and leave its declaration, so that counts only
// for bytes which are no Unicode.
std::string DeclaredEncoding(std::string_view bytes) {
  static const RE2 kDeclaration(R"(\A<\?xml[^>]*encoding=["']([\w.-]+)["'])",
                                RE2::Latin1);
  std::string name;
  if (!RE2::PartialMatch(bytes.substr(0, 200), kDeclaration, &name) ||
      Lower(name).starts_with("utf") || IsUtf8(bytes)) {
    return "";
  }
  return name;
}

// Whether some character beyond ASCII is valid UTF-8, which is rare by chance.
bool HasUtf8(std::string_view bytes) {
  size_t valid = 0;
  size_t invalid = 0;
  while (!bytes.empty()) {
    const size_t size = ValidUtf8Prefix(bytes);
    valid += std::ranges::count_if(
        bytes.substr(0, size), [](unsigned char byte) { return byte >= 0xC0; });
    invalid += size < bytes.size() ? 1 : 0;
    bytes.remove_prefix(std::min(size + 1, bytes.size()));
  }
  return valid >= invalid;
}

std::string_view GuessEncoding(std::string_view bytes) {
  // In UTF-16 each separator and line end has a zero byte, on one side.
  std::array<size_t, 2> zeros = {};
  const std::string_view start = bytes.substr(0, 4096);
  for (size_t i = 0; i < start.size(); ++i) {
    zeros[i % 2] += start[i] == 0 ? 1 : 0;
  }
  if (std::max(zeros[0], zeros[1]) > start.size() / 8) {
    if (zeros[1] > 8 * zeros[0]) return "UTF-16LE";
    if (zeros[0] > 8 * zeros[1]) return "UTF-16BE";
  }
  // Damaged UTF-8 is an error, as another reading would garble all the rest.
  return IsUtf8(bytes) || HasUtf8(bytes) ? kUtf8 : kWindows;
}

absl::Status NotInEncoding(const Text& text, std::string_view before) {
  return text.ErrorAt(LineAfter(before),
                      "the text is not {}; name its encoding with `encoding`",
                      text.encoding);
}

// Converts the content from its encoding.
absl::Status ConvertToUtf8(Text& text) {
  iconv_t converter = iconv_open("UTF-8", text.encoding.c_str());
  if (reinterpret_cast<intptr_t>(converter) == -1) {
    return InvalidArgument(
        "`encoding` {} is unknown; try one such as utf-8, utf-16, latin1, "
        "cp1250, macintosh or shift_jis",
        Quoted(text.encoding));
  }
  const std::unique_ptr<void, int (*)(iconv_t)> owner(converter, iconv_close);
  std::string converted;
  // Enough for text that is mostly ASCII, so that it need not double.
  const size_t unit = Lower(text.encoding).starts_with("utf-16") ? 2 : 1;
  MakeRoom(converted, text.content.size() / unit * 9 / 8);
  std::string block(size_t{1} << 16, '\0');
  char* from = text.content.data();
  size_t left = text.content.size();
  // The last round, with no input, flushes what the converter holds back.
  for (bool flushed = false; !flushed;) {
    char* to = block.data();
    size_t room = block.size();
    flushed = left == 0;
    const bool failed = iconv(converter, flushed ? nullptr : &from, &left, &to,
                              &room) == static_cast<size_t>(-1) &&
                        errno != E2BIG;
    MakeRoom(converted, block.size() - room);
    converted.append(block.data(), to);
    if (failed) return NotInEncoding(text, converted);
  }
  text.content = std::move(converted);
  return absl::OkStatus();
}

// Ends lines in "\n", and drops the marks that joined files have inside them.
void Tidy(std::string& content) {
  while (content.ends_with('\x1A') || content.ends_with('\0')) {
    content.pop_back();  // As DOS tools end and pad a file.
  }
  if (content.find('\r') == std::string::npos &&
      content.find(kUtf8Mark) == std::string::npos) {
    return;
  }
  size_t size = 0;
  for (std::string_view rest = content; !rest.empty();) {
    if (rest.starts_with(kUtf8Mark)) {
      rest.remove_prefix(kUtf8Mark.size());
    } else if (rest.front() == '\r') {
      // Python's csv module on Windows writes "\r\r\n".
      const size_t end = rest.starts_with("\r\r\n") ? 3
                         : rest.starts_with("\r\n") ? 2
                                                    : 1;
      rest.remove_prefix(end);
      content[size++] = '\n';
    } else {
      content[size++] = rest.front();
      rest.remove_prefix(1);
    }
  }
  content.resize(size);
}

void WarnOfGuess(Text& text) {
  const std::string_view content = text.content;
  const size_t place =
      std::ranges::find_if(content,
                           [](unsigned char byte) { return byte >= 0x80; }) -
      content.begin();
  const size_t start = content.rfind('\n', place) + 1;
  text.Warn(
      "not UTF-8, so read as {}, which makes line {} {}; if that is wrong, "
      "give `encoding`",
      kWindows, LineAfter(content.substr(0, place)),
      Quoted(content.substr(start, content.find('\n', place) - start)));
}

}  // namespace

absl::Status RefuseForeignBytes(const Text& raw) {
  for (const Binary& format : kBinaries) {
    if (raw.content.size() < format.place ||
        !raw.Start().substr(format.place).starts_with(format.start))
      continue;
    return raw.Error("this is {}, which Lode does not read; {}", format.what,
                     format.cure);
  }
  return absl::OkStatus();
}

absl::StatusOr<Text> Decode(InputFile file, std::string_view encoding) {
  Text text = {.name = std::move(file.name), .content = std::move(file.bytes)};
  if (IsGzip(text.content)) {
    absl::StatusOr<std::string> unpacked = Gunzip(text.content, kMaxFileBytes);
    if (!unpacked.ok()) return text.Error("{}", Message(unpacked.status()));
    text.content = *std::move(unpacked);
  }
  LODE_RETURN_IF_ERROR(RefuseForeignBytes(text));

  text.encoding = MarkedEncoding(text.content);
  // iconv's suffixes, such as "//IGNORE", would lose text in silence.
  if (text.encoding.empty()) {
    text.encoding = encoding.substr(0, encoding.find('/'));
  }
  if (text.encoding.empty()) text.encoding = DeclaredEncoding(text.content);
  const bool guessed = text.encoding.empty();
  if (guessed) text.encoding = GuessEncoding(text.content);
  if (const size_t zero = text.content.find('\0');
      text.encoding == kWindows && zero != std::string::npos) {
    return text.Error("this is binary data, not text");
  }
  if (text.encoding != kUtf8) LODE_RETURN_IF_ERROR(ConvertToUtf8(text));
  Tidy(text.content);

  const std::string_view content = text.content;
  if (const size_t zero = content.find('\0'); zero != std::string::npos) {
    return text.ErrorAt(LineAfter(content.substr(0, zero)),
                        "this is binary data, not text");
  }
  if (const size_t valid = ValidUtf8Prefix(content); valid < content.size()) {
    return NotInEncoding(text, content.substr(0, valid));
  }
  if (content.find_first_not_of(" \t\n") == std::string::npos) {
    return text.Error("the file is empty");
  }
  if (guessed && text.encoding == kWindows) WarnOfGuess(text);
  return text;
}

}  // namespace lode
