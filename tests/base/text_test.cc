#include <gtest/gtest.h>

#include "base/utf8.h"
#include "base/words.h"

namespace lode {
namespace {

TEST(Words, GroupsAndCounts) {
  EXPECT_EQ(Grouped(999), "999");
  EXPECT_EQ(Grouped(1'002'003), "1,002,003");
  EXPECT_EQ(Counted(1, "edge"), "1 edge");
  EXPECT_EQ(Counted(0, "vertex", "vertices"), "0 vertices");
}

TEST(Words, ShortensBetweenCharacters) {
  std::string name = "x";
  for (int i = 0; i < 100; ++i) name += "é";
  EXPECT_TRUE(IsUtf8(Quoted(name)));
  EXPECT_TRUE(Quoted(name).ends_with("é...\""));
}

TEST(Utf8, RefusesWhatProtobufWould) {
  EXPECT_TRUE(IsUtf8("温度 \xF0\x9F\x98\x80"));
  for (const char* bytes :
       {"\xC0\xAF", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xE6\xB8"}) {
    EXPECT_FALSE(IsUtf8(bytes));
    EXPECT_TRUE(IsUtf8(AsUtf8(bytes)));
  }
  EXPECT_EQ(AsUtf8("caf\xE9!"), "caf\uFFFD!");
}

TEST(Utf8, SpellsOutControlCharacters) {
  EXPECT_EQ(Printable("a\x1b[2Jé"), "a\\x1b[2Jé");
  EXPECT_EQ(Printable("\u009b").find('\x9b'), std::string::npos);
}

TEST(Utf8, MeasuresAsATerminalDoes) {
  EXPECT_EQ(DisplayWidth("é温"), 3);
  EXPECT_EQ(FirstColumns("温度x", 3), "温");
}

}  // namespace
}  // namespace lode
