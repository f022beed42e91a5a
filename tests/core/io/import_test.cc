#include "core/io/import.h"

#include <string>

#include "base/utf8.h"
#include "core/graph/random.h"
#include "tests/support/graphs.h"
#include "tests/support/imports.h"
#include "tests/support/status.h"

namespace lode {
namespace {

using namespace std::string_view_literals;
using ::testing::Contains;
using ::testing::HasSubstr;

TEST(Import, RefusesAGraphWithNoVertices) {
  EXPECT_THAT(Import({{{"X_A.txt", "# edges\n"},
                       {"X_graph_indicator.txt", "# graphs\n"}}},
                     {}),
              IsInvalid("X_A.txt: it is empty"));
  for (const char* name : {"g.csv", "g.sif", "g.lg", "g.gml", "g.smi"})
    EXPECT_THAT(Read(name, "# nothing\n"), IsInvalid(name));
}

TEST(Import, LeavesAPileOfMarksAsItIs) {
  std::string name = "e";
  for (int i = 0; i < 30; ++i) name += "\u0301";
  const auto last_name = [&] {
    return std::string(
        Must(Read("g.csv", "a," + name)).graph.vertex_names()[1]);
  };
  EXPECT_THAT(last_name(), testing::StartsWith("\u00E9"));
  name += "\u0316";
  EXPECT_EQ(last_name(), name);
}

TEST(Import, WarnsOfWhatItHadToGuess) {
  const auto with = [](const std::string& text) {
    return Must(Import({.graph = {PathFile()},
                        .attributes = InputFile{"a.tsv", text}},
                       {}))
        .warnings;
  };
  EXPECT_THAT(with("id\tp\nA\t1,200\nB\t950\n"),
              Contains(HasSubstr("thousands")));
  EXPECT_THAT(with("id\tp\nA\t1,200\nB\t0,5\n"),
              testing::Not(Contains(HasSubstr("thousands"))));
  EXPECT_THAT(with("id,p,q\nA,1,x\nB,1,y\nC,1,2\n"),
              Contains(HasSubstr("column 3 was left out")));
  EXPECT_THAT(Must(Read("l.csv", "from,to,t\nA,B,20240101\n", {.frame = "1d"}))
                  .warnings,
              Contains(HasSubstr("taken for seconds")));
  EXPECT_THAT(Read("m.csv", ",A,B,C\nA,0,2,0\nB,2,0,1\nC,0,1,0\n",
                   {.format = GraphFormat::kTable}),
              IsInvalid("adjacency matrix"));
  const std::string igraph =
      R"(graph [ node [ id 0 name "A" ] node [ id 1 name "B" ] edge [ source 0 target 1 ] ])";
  EXPECT_THAT(Must(Read("g", igraph)).warnings,
              Contains(HasSubstr("`name_attribute`")));
  EXPECT_EQ(EdgesOf(Must(Read("g", igraph, {.name_attribute = "name"})).graph),
            "A-B");
}

TEST(Import, AnswersAnyBytesWithAGraphOrAnError) {
  constexpr std::string_view kBytes = "AB1,;\t \"\n\n\r#\xE9\0"sv;
  Random random(1);
  for (int round = 0; round < 3000; ++round) {
    std::string text;
    for (uint32_t n = random.Below(30); n > 0; --n) {
      text += kBytes[random.Below(kBytes.size())];
    }
    for (const auto& result : {Read("edges.csv", text), Read("n.sif", text),
                               ReadItems("items.csv", text)}) {
      if (result.ok()) {
        EXPECT_TRUE(IsUtf8(EdgesOf(result->graph) + ItemsOf(result->graph)));
      } else {
        EXPECT_THAT(result, IsInvalid("."));
      }
    }
  }
}

}  // namespace
}  // namespace lode
