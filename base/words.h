#ifndef LODE_BASE_WORDS_H_
#define LODE_BASE_WORDS_H_

// Numbers and users' text as they appear in messages.

#include <cstdint>
#include <string>
#include <string_view>

namespace lode {

// "1,234,567".
std::string Grouped(uint64_t number);

// "1 edge", "1,200 edges". `plural` defaults to `singular` with an "s".
std::string Counted(uint64_t count, std::string_view singular,
                    std::string_view plural = {});

// "12 MB", "3.4 GB".
std::string Bytes(double bytes);

// `text` in quotes, as valid UTF-8, and shortened so that a message stays
// small.
std::string Quoted(std::string_view text);

// The first `most` of `texts`, each Quoted(), with commas between them.
template <typename Texts>
std::string QuotedList(const Texts& texts, size_t most) {
  std::string list;
  size_t count = 0;
  for (const auto& text : texts) {
    if (count > 0) list += ", ";
    if (count++ == most) return list + "...";
    list += Quoted(text);
  }
  return list;
}

}  // namespace lode

#endif  // LODE_BASE_WORDS_H_
