#include <string>

#include <absl/strings/str_replace.h>
#include <fmt/format.h>

#include "tests/support/readings.h"
#include "tests/support/status.h"

namespace lode {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::StartsWith;

std::string Tabbed(const std::string& text) {
  return absl::StrReplaceAll(text, {{"~", "\t"}});
}

TEST(Databases, GiveTheEndsThatTheirUsersMean) {
  for (const char* text : {
           // BioGRID, in three releases.
           "#BioGRID Interaction ID~Entrez Gene Interactor A~Entrez Gene "
           "Interactor B~Systematic Name Interactor A~Systematic Name "
           "Interactor B~Official Symbol Interactor A~Official Symbol "
           "Interactor B\n1~7~8~Y1~Y2~A~B\n2~8~9~Y2~Y3~B~C\n",
           "Brief description\n\nA.) INTERACTOR_A~Unique ID\nB.) "
           "INTERACTOR_B~Unique "
           "ID\n\nINTERACTOR_A~INTERACTOR_B~OFFICIAL_SYMBOL_A~OFFICIAL_SYMBOL_"
           "B\nY1~Y2~A~B\nY2~Y3~B~C\nY2~Y3~B~-\nY2~Y3~B~C\n",
           "Systematic Name Interactor A~Systematic Name Interactor B~Entrez "
           "Gene Interactor A~Entrez Gene Interactor B\n-~-~A~B\nY~-~B~C\n",
           // STRING's site and API.
           "#node1~node2~node1_string_id~node2_string_id~combined_score\nA~B~9."
           "a~9.b~0.9\nB~C~9.b~9.c~0.4\n",
           "preferredName_A~preferredName_B~ncbiTaxonId~score\nA~B~9606~0.9\nB~"
           "C~9606~0.4\n",
           "item_id_a~item_id_b~mode~action\nA~B~binding~\nB~C~binding~\n",
           "Id,Source,Destination,Weight\n1,A,B,1\n2,B,C,1\n",
           "date,from_city,to_city\n2024-01-01,A,B\n2024-01-02,B,C\n",
           ":START_ID,:END_ID,:TYPE\nA,B,KNOWS\nB,C,KNOWS\n",
           "n,Gene 1 Symbol,Gene 2 Symbol\nx,A,B\ny,B,C\n",
           "%made up\n%2 3 3\nA B\nB C\n",
           "% sym unweighted, of 2004\n% 2 3 3\n% a, b, c\nA B\nB C\n",
           "A B {}\nB C {'weight': 1, 'kind': 'x, y'}\n",
           "A,B,{'a': 1, 'b': 2}\nB,C,{'a': 1, 'b': 2}\n",
       }) {
    EXPECT_EQ(EdgesOf(Must(Read("g.txt", Tabbed(text))).graph), "A-B B-C")
        << text;
  }
  EXPECT_EQ(EdgeReading("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n"),
            "(0, 0)-(0, 1) (0, 1)-(1, 1)");
  EXPECT_THAT(EdgeReading("A B {}\nB C D {}\n"), HasSubstr("line 2"));
  EXPECT_EQ(EdgeReading("%C3%89ire\tB\nB\tC\n"), "%C3%89ire-B B-C");
}

TEST(Databases, MarkWhatIsMissingWithADash) {
  const std::string text =
      "Interactor A,Interactor "
      "B,Score\nA,B,0.9\nB,-,0.9\nB,C,-\nC,D,1\nD,E,1\n";
  EXPECT_THAT(EdgeReading(text), AllOf(StartsWith("A-B B-C C-D D-E !"),
                                       HasSubstr("1 row skipped")));
  EXPECT_THAT(EdgeReading(text, {.min_weight = 0.5}),
              StartsWith("A-B C-D D-E !"));
  EXPECT_THAT(EdgeReading("a -\n- b\n"),
              AllOf(StartsWith("--a --b !"), HasSubstr("missing name")));
}

TEST(Mitab, IsWeighedByOneScore) {
  const auto row = [](const char* ends, const char* scores) {
    return Tabbed(fmt::format(
        "{}~x|y~-~-~-~psi-mi:\"MI:0018\"(two hybrid)~-~-~-~-~-~-~-~{}\n", ends,
        scores));
  };
  const std::string rows = row("u:A~u:B", "author score:3|intact-miscore:0.9") +
                           row("u:B~u:C", "author score:7|intact-miscore:0.3") +
                           row("u:C~u:D", "author score:7");
  const std::string header = Tabbed(
      "#ID(s) interactor A~ID(s) interactor "
      "B~c~d~e~f~g~h~i~j~k~l~m~n~Confidence value(s)\n");
  for (const std::string& text : {rows, header + rows}) {
    EXPECT_EQ(EdgeReading(text), "u:A-u:B u:B-u:C u:C-u:D");
    EXPECT_THAT(EdgeReading(text, {.min_weight = 0.45}),
                AllOf(StartsWith("u:A-u:B !"), HasSubstr("1 row dropped")));
  }
}

TEST(NetworkxList, GivesTheValuesOfItsDicts) {
  const std::string text =
      "A B {'kind': 'p, q', 'weight': np.float64(2.0)}\nB C {'weight': 0.5, "
      "'w': 3}\n";
  EXPECT_EQ(EdgeReading(text, {.edge_label_column = "kind", .min_weight = 1}),
            "A-B:p, q");
  EXPECT_THAT(EdgeReading(text, {.weight_column = "w", .min_weight = 1}),
              StartsWith("B-C !"));
  EXPECT_THAT(EdgeReading(text, {.edge_label_column = "color"}),
              HasSubstr("`edge_label_column`"));
}

TEST(Konect, KeepsTwoSidesApart) {
  EXPECT_EQ(EdgeReading("% bip unweighted\n% 3 2 2\n1 1\n1 2\n2 1\n"),
            "L1-R1 L1-R2 L2-R1");
  EXPECT_EQ(EdgeReading("% bip posweighted\n1 1 5\n1 2 1\n", {.min_weight = 2}),
            "L1-R1");
}

TEST(CytoscapeTable, HasBothEndsInOneCell) {
  EXPECT_EQ(EdgeReading("SUID,interaction,name\n1,pp,A (x) (pp) B\n2,binds "
                        "to,B (binds to) C\n"),
            "A (x)-B:pp B-C:binds to");
  EXPECT_EQ(EdgeReading("shared name,w\nA (pp) B,1\nB (pd) C,2\n"), "A-B B-C");
}

TEST(Sif, MayHaveAHeader) {
  for (const char* name : {"g.sif", "g.txt"}) {
    EXPECT_EQ(EdgeReading("source type target\nA x B C\nB x C\nD\n", {}, name),
              "A-B:x A-C:x B-C:x D");
    EXPECT_EQ(
        EdgeReading("source target interaction\nA B x\nB C y\n", {}, name),
        "A-B:x B-C:y");
    EXPECT_EQ(EdgeReading(Tabbed("PARTICIPANT_A~INTERACTION_TYPE~PARTICIPANT_B~"
                                 "SOURCE\nA~x~B~db\nB~y~C~db\n"),
                          {}, name),
              "A-B:x B-C:y");
  }
  EXPECT_EQ(EdgeReading("node1 x node2\nnode3 x node4\n", {}, "g.sif"),
            "node1-node2:x node3-node4:x");
}

TEST(EdgeTable, FindsItsEndsByTheCellsAndSaysSo) {
  EXPECT_THAT(EdgeReading("A binds B\nB binds C\nC binds A\n"),
              AllOf(StartsWith("A-B:binds A-C:binds B-C:binds !"),
                    HasSubstr("`source_column`")));
  for (const char* text :
       {"1,A,B\n2,B,C\n3,C,A\n", "no,bait,prey\n1,A,B\n2,B,C\n3,C,A\n",
        "0.5,A,B\n0.7,B,C\n0.1,C,A\n",
        "2024-01-01,A,B\n2024-01-02,B,C\n2024-01-02,C,A\n"}) {
    EXPECT_THAT(EdgeReading(text), AllOf(StartsWith("A-B A-C B-C !"),
                                         HasSubstr("`source_column`")))
        << text;
  }
  EXPECT_EQ(EdgeReading("head,relation,tail\nA,x,B\nB,y,C\n"), "A-B:x B-C:y");
  EXPECT_EQ(EdgeReading("t,i,j\n20,1,2\n40,2,3\n60,3,1\n"), "1-2 1-3 2-3");
}

TEST(EdgeTable, KeepsItsFirstTwoColumnsWhereTheyFit) {
  EXPECT_EQ(EdgeReading("a,b,rep1,rep2\nA,B,1,2\nB,C,2,1\nA,C,3,3\n"),
            "A-B A-C B-C");
  EXPECT_EQ(
      EdgeReading("a,b,from_year,to_year\nA,B,1990,1991\nB,C,1991,1995\n"),
      "A-B B-C");
  EXPECT_EQ(EdgeReading("0 1 5\n1 2 3\n2 0 1\n"), "0-1 0-2 1-2");
  EXPECT_THAT(EdgeReading("person1,person2\nperson7,person9\n"),
              StartsWith("person1-person2 "));
}

TEST(EdgeTable, WarnsOfAnImplausibleResult) {
  for (const char* text : {
           "who,group\nann,x\nbob,x\ncy,y\ndi,y\n",
           "A,0.5,1.5\nB,0.7,2.5\nA,0.1,0.2\n",
           "7 1 2\n8 1 3\n9 2 3\n10 3 4\n11 4 1\n",
           "A,A\nB,B\nC,C\nA,B\n",
           "A,NA\nB,NA\nA,B\n",
           ("InChI=1S/CH4/h1H4\ta\nInChI=1S/H2O/h1H2\tb\n"
            "InChI=1S/H3N/h1H3\tc\nInChI=1S/ClH/h1H\td\n"),
       }) {
    EXPECT_THAT(EdgeReading(text), HasSubstr("`source_column`")) << text;
  }
  EXPECT_THAT(EdgeReading("source,target,w\nA,B,1\n\nnode,kind\nA,x\n"),
              HasSubstr("another table"));
}

TEST(EdgeTable, SkipsALineOfCounts) {
  for (const char* text : {"4 3\n0 1\n1 2\n2 3\n", "4 4 3\n0 1\n1 2\n2 3\n",
                           "4 3\n0 1 7\n1 2 7\n2 3 7\n"}) {
    EXPECT_THAT(EdgeReading(text),
                AllOf(StartsWith("0-1 1-2 2-3 !"), HasSubstr("count")))
        << text;
  }
  EXPECT_EQ(EdgeReading("4 3\n0 1\n1 2\n2 3\n", {.table = {.header = false}}),
            "0-1 1-2 2-3 3-4");
  EXPECT_THAT(EdgeReading("3 2\n1 2\n1 3\n"),
              AllOf(StartsWith("1-2 1-3 2-3 !"), HasSubstr("count")));
  EXPECT_EQ(EdgeReading("4 9\n0 1\n1 2\n"), "0-1 1-2 4-9");
}

TEST(Databases, MayOpenANoteWithAQuote) {
  EXPECT_EQ(
      EdgeReading(Tabbed("from~to~note\nA~B~\"as said\nB~C~5\"\nC~D~\"so\n")),
      "A-B B-C C-D");
  EXPECT_THAT(EdgeReading(Tabbed("from~to~note\nA~B~\"two\nlines\"\n")),
              StartsWith("A-B !"));
  EXPECT_THAT(EdgeReading(Tabbed("from~to\nA~B\nB~\"C\n")),
              HasSubstr("never closed"));
}

TEST(Mitab, GivesNoEdgeForANegativeInteraction) {
  const auto row = [](const char* ends, const char* method,
                      const char* negative) {
    std::string cells = fmt::format("{}~-~-~-~-~{}", ends, method);
    for (int column = 8; column < 36; ++column) cells += "~-";
    return Tabbed(cells + "~" + negative + "\n");
  };
  const std::string rows = row("A~B", "MI:0018", "false") +
                           row("A~C", "MI:0018", "true") +
                           row("B~C", "MI:0018", "-");
  for (const std::string& text :
       {rows, row("#ID A~ID B", "Method", "Negative") + rows}) {
    EXPECT_THAT(EdgeReading(text),
                AllOf(StartsWith("A-B B-C !"), HasSubstr("negative")));
  }
}

TEST(Konect, IsKnownByItsFirstLine) {
  EXPECT_EQ(
      EdgeReading("%bip weighted\n1 1 5 10\n1 2 1 20\n2 1 3 30\n2 3 1 40\n"),
      "L1-R1 L1-R2 L2-R1 L2-R3");
  EXPECT_EQ(EdgeReading("% sym unweighted\n4 3\n1 2\n2 3\n1 3\n"),
            "1-2 1-3 2-3 3-4");
}

TEST(Sif, MayBeSavedByASpreadsheet) {
  EXPECT_THAT(
      EdgeReading("Ties,,,\nsource,type,target,note\nA,x,B,old\nB,y,C,\n", {},
                  "g.sif"),
      StartsWith("A-B:x B-C:y"));
  EXPECT_THAT(
      EdgeReading("Ties\nsource type target\nA x B\nB y C\n", {}, "g.sif"),
      StartsWith("A-B:x B-C:y !"));
  EXPECT_EQ(EdgeReading("source,interaction,target\nA,x,B,C\nB,x,C\nD\n", {},
                        "g.sif"),
            "A-B:x A-C:x B-C:x D");
  EXPECT_EQ(EdgeReading("a,1 x b,2\n", {}, "g.sif"), "a,1-b,2:x");
  EXPECT_THAT(
      EdgeReading("one type other\nA x B\nB x C\n", {}, "g.sif"),
      AllOf(StartsWith("A-B:x B-C:x !"), HasSubstr("skipped as a header")));
  EXPECT_THAT(EdgeReading("who does whom\nA x B\nB x C\n", {}, "g.sif"),
              HasSubstr("may be a header"));
}

TEST(EdgeTable, PassesOverAColumnThatNamesNoSecondVertex) {
  for (const char* text : {
           "1 9 2\n1 9 3\n2 9 3\n3 9 4\n",
           "9606 1 2\n9606 1 3\n9606 2 3\n9606 3 4\n",
           "e 1 2\ne 1 3\ne 2 3\ne 3 4\n",
       }) {
    EXPECT_THAT(EdgeReading(text), AllOf(StartsWith("1-2 1-3 2-3 3-4 !"),
                                         HasSubstr("`source_column`")))
        << text;
  }
  EXPECT_THAT(EdgeReading("A 71 B 72\nA 71 C 73\nB 72 C 73\n"),
              StartsWith("A-B A-C B-C !"));
  // A star, whose weights could be its leaves.
  EXPECT_THAT(EdgeReading("0 1 2\n0 2 3\n0 3 1\n0 4 1\n"),
              StartsWith("0-1 0-2 0-3 0-4"));
  // A list that is sorted, with more edges of one vertex than are weighed.
  std::string sorted;
  for (int i = 0; i < 300; ++i)
    sorted += fmt::format("0 {} {}\n", 1 + i % 3, 1 + i % 2);
  EXPECT_THAT(EdgeReading(sorted + "1 2 1\n"), StartsWith("0-1 0-2 0-3 1-2 !"));
}

TEST(EdgeTable, SaysWhatElseAFileMayBe) {
  for (const auto& [text, words] : {
           std::pair("(1, 2)\n(2, 3)\n(1, 3)\n", "brackets"),
           {"userId,filmId,stars\n1,2,4.5\n1,3,2.0\n2,3,3.5\n3,1,1.0\n",
            "two kinds"},
           {"0 1 2 3 0 2\n1 2 3 0 2 4\n", "wider than"},
           {"id,name,age\n1,ann,30\n2,bob,40\n", "table of vertices"},
           {"gene,x,y\nA,1,2\nB,5,1\nC,7,3\n", "`source_column`"},
           {"0,1\nA,B\nB,C\n", "may be a header"},
           {"40 3\n0 1\n1 2\n2 3\n", "may count"},
       }) {
    EXPECT_THAT(EdgeReading(text), HasSubstr(words)) << text;
  }
  EXPECT_EQ(EdgeReading("A B up\nB C up\nA C down\nC D up\n"),
            "A-B A-C B-C C-D");
}

TEST(ForeignFormats, AreNeverTakenForTables) {
  for (const auto& [text, words] : {
           std::pair("c made up\np edge 3 2\ne 1 2\ne 2 3\n", "DIMACS"),
           {"nodedef>name,label\na,A\nedgedef>node1,node2\na,a\n", "GDF"},
           {"DL\nN=2\nDATA:\n0 1\n1 0\n", "UCINET"},
           {"*Node data\nID sex\na m\n", "VNA"},
           {"<graph label=\"g\">\n<node id=\"1\"/>\n</graph>\n", "XML"},
           {"version https://git-lfs.example/v1\noid sha256:0\nsize 9\n",
            "LFS"},
           {"!gaf-version: 2.2\nDB\tP\tA\t\tGO:1\n", "give it as `items`"},
           {"BZh51AY&SY", "unpack it"},
       }) {
    EXPECT_THAT(Read("g.txt", text), IsInvalid(words)) << text;
  }
  EXPECT_THAT(Read("g.tgf", "1 a\n2 b\n#\n1 2\n"), IsInvalid("Trivial"));
  EXPECT_EQ(EdgeReading("c p\np dl\n"), "c-p dl-p");
}

}  // namespace
}  // namespace lode
