#include "core/io/bytes/decode.h"

#include <string>

#include <zlib.h>

#include "tests/support/status.h"

namespace lode {
namespace {

using namespace std::string_literals;

std::string Gzipped(std::string text) {
  z_stream stream = {};
  deflateInit2(&stream, 6, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY);
  std::string packed(deflateBound(&stream, text.size()), '\0');
  stream.next_in = reinterpret_cast<Bytef*>(text.data());
  stream.avail_in = text.size();
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = packed.size();
  deflate(&stream, Z_FINISH);
  packed.resize(stream.total_out);
  deflateEnd(&stream);
  return packed;
}

std::string Decoded(const std::string& bytes, std::string_view encoding = {}) {
  return Must(Decode({"f.csv", bytes}, encoding)).content;
}

TEST(Decode, GivesUtf8FromEachEncoding) {
  EXPECT_EQ(Decoded("é,b\n"), "é,b\n");
  EXPECT_EQ(Decoded("\xEF\xBB\xBFé,b\n"), "é,b\n");
  EXPECT_EQ(Decoded("\xFF\xFE\xE9\0,\0b\0\n\0"s), "é,b\n");
  EXPECT_EQ(Decoded("\xFE\xFF\0\xE9\0,\0b\0\n"s), "é,b\n");
  EXPECT_EQ(Decoded("a\0,\0b\0\n\0"s), "a,b\n");
  EXPECT_EQ(Decoded("\xE9,\x80\n"), "é,€\n");
  EXPECT_EQ(Decoded("\x89\xB7\x93x,b\n", "shift_jis"), "温度,b\n");
}

TEST(Decode, EndsAllLinesAlike) {
  EXPECT_EQ(Decoded("a\r\nb\rc\n"), "a\nb\nc\n");
}

TEST(Decode, UnpacksGzipOfSeveralMembers) {
  EXPECT_EQ(Decoded(Gzipped("a,b\n") + Gzipped("c,d\n")), "a,b\nc,d\n");
}

TEST(Decode, RefusesWhatIsNotWholeText) {
  const std::string packed = Gzipped("a,b\nc,d\n");
  EXPECT_THAT(Decode({"f.gz", packed.substr(0, packed.size() - 6)}),
              IsInvalid("f.gz"));
  EXPECT_THAT(Decode({"f.csv", ""}), IsInvalid("empty"));
  EXPECT_THAT(Decode({"f.csv", "%PDF-1.7\n"}), IsInvalid("PDF"));
  EXPECT_THAT(Decode({"f.csv", "a,b\n"}, "klingon"), IsInvalid("`encoding`"));
  EXPECT_THAT(Decode({"f.csv", "a,b\n\xE9,c\n"}, "utf-8"), IsInvalid("line 2"));
}

}  // namespace
}  // namespace lode
