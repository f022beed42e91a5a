#include <string>

#include <absl/strings/str_cat.h>

#include "tests/support/graphs.h"
#include "tests/support/imports.h"
#include "tests/support/status.h"

namespace lode {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

TEST(Dot, ReadsTheWholeGrammar) {
  for (const auto& [body, edges] :
       {std::pair("a -- b -- c; d", "a-b b-c d"),
        {"a:p:ne -- b:\"q\" [color=red, bold; x=1][label=on] b--c",
         "a-b:on b-c"},
        {"{a b} -- {c; d}", "a-c a-d b-c b-d"},
        {"a, b -- c", "a-c b-c"},
        {"a -- subgraph s {b -- {c}}", "a-b a-c b-c"},
        {"subgraph s {a} SubGraph s {b} c -- subgraph s {}", "a-c b-c"},
        {"rankdir = LR; GRAPH [size=\"1,2\"] \"node\"", "node"},
        {"/* a -- z */ a // -- y\n# 1 \"x\"\n-- b", "a-b"},
        {R"("a\"" + " b" -- "c\
d\\")",
         R"(a" b-cd\\)"},
        {"<<b>a</b>> -- -.5 -- 7SK -- é [w=1e-5]",
         "-.5-7SK -.5-<b>a</b> 7SK-é"},
        {"edge [label=x] a--b {edge [label=y] b--c} c--d a--d [label=\"\"]",
         "a-b:x a-d b-c:y c-d:x"}}) {
    const auto imported = Read(
        "g", std::string("// drawn\nstrict graph \"g 1\"\n{") + body + "}");
    ASSERT_OK(imported) << body;
    EXPECT_EQ(EdgesOf(imported->graph), edges);
  }
}

TEST(Dot, GivesANodeTheDefaultsOfItsFirstMention) {
  const std::string text = R"(digraph {
    a; node [kind=x, age=1, width=2, label="\N"]; b
    subgraph s { node [kind=y]; c; a }
    d [kind=z, label=<<i>R &amp;
       D</i>>]; subgraph s { e }
    b [age="2.5"]; e [age=""]; a -> b; b -> c [dir=none]
  })";
  const Imported imported = Must(Read("g", text, {.items_attribute = "kind"}));
  EXPECT_EQ(ItemsOf(imported.graph), "b:x c:y d:z e:y");
  EXPECT_EQ(AttributesOf(imported.graph), "age=nan,2.5,1,1,nan;");
  EXPECT_THAT(imported.warnings,
              ElementsAre(HasSubstr("1 edge with a direction")));
  EXPECT_EQ(LabelsOf(Must(Read("g", text, {.label_attribute = "label"})).graph),
            "a= b=b c=c d=R & D e=e");
}

TEST(Dot, MakesACollectionOfSeveralGraphs) {
  EXPECT_EQ(
      LabelsOf(Must(Read("g.gv", "graph p { a [k=1] } digraph { a [k=2] }",
                         {.label_attribute = "k"}))
                   .graph),
      "p: a=1 1: a=2");
}

TEST(Dot, RefusesWhatIsWrongOrEndless) {
  std::string many;
  std::string defaults;
  for (int i = 0; i < 4000; ++i) many += fmt::format("n{} ", i);
  for (int i = 0; i < 1001; ++i) defaults += fmt::format("k{}=1 ", i);
  for (const auto& [text, words] :
       {std::pair<std::string, std::string>("graph {\na -> b }", "line 2"),
        {"graph { a -- }", "a node must come"},
        {"graph { a -- b", "the file ends"},
        {"graph { a [k=] }", "a value"},
        {"graph { \"a }", "never closed"},
        {"graph { <a }", "never closed"},
        {"graph { /* }", "never closed"},
        {"graph { a } b", "\"graph\" must come"},
        {"graph " + std::string(200, '{'), "100 levels"},
        {"graph { node [" + defaults + "] }", "limit of 1000"},
        {absl::StrCat("graph { {", many, "} -- {", many, "} }"), "limit"}}) {
    EXPECT_THAT(Read("g.dot", text), IsInvalid(words)) << text.substr(0, 50);
  }
}

}  // namespace
}  // namespace lode
