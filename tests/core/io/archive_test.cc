#include <string>

#include "tests/support/readings.h"
#include "tests/support/status.h"
#include "tests/support/zipped.h"

namespace lode {
namespace {

TEST(Archive, GivesItsOneFile) {
  const std::string zip = Zipped({{"net/", ""},
                                  {"net/readme.html", "<p>"},
                                  {"net/g.sif", "A x B\n"},
                                  {"__MACOSX/net/._g.sif", "?"}});
  const Imported imported = Must(Read("n.zip", zip));
  EXPECT_EQ(EdgesOf(imported.graph), "A-B:x");
  EXPECT_EQ(imported.files[0].name, "n.zip/g.sif");
  EXPECT_EQ(ItemReading("i.zip", Zipped({{"s.gmt", "x\tna\tA\n"}})), "A:x");
}

TEST(Archive, IsRefusedIfItHasSeveralOrIsNested) {
  const std::string two = Zipped({{"a.csv", "A,B\n"}, {"b.csv", "B,C\n"}});
  EXPECT_THAT(Read("n.zip", two), IsInvalid(R"("a.csv", "b.csv")"));
  EXPECT_THAT(Read("n.zip", Zipped({{"inner.zip", two}})),
              IsInvalid("zip archive"));
  EXPECT_THAT(Read("n.zip", two.substr(0, two.size() / 2)),
              IsInvalid("damaged"));
}

}  // namespace
}  // namespace lode
