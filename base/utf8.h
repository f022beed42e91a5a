#ifndef LODE_BASE_UTF8_H_
#define LODE_BASE_UTF8_H_

#include <cstddef>
#include <string>
#include <string_view>

namespace lode {

// The length of the longest start of `bytes` that is valid UTF-8.
size_t ValidUtf8Prefix(std::string_view bytes);

inline bool IsUtf8(std::string_view bytes) {
  return ValidUtf8Prefix(bytes) == bytes.size();
}

// With U+FFFD for each byte that is not UTF-8, such as a file's name may have.
std::string AsUtf8(std::string_view bytes);

// With control characters spelled out, as \x1b, so that no terminal obeys them.
std::string Printable(std::string_view text);

// The number of a terminal's columns that printable `text` takes.
size_t DisplayWidth(std::string_view text);

// The longest start of printable `text` that fits `columns`.
std::string_view FirstColumns(std::string_view text, size_t columns);

}  // namespace lode

#endif  // LODE_BASE_UTF8_H_
