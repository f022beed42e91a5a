#include <string>

#include <absl/strings/str_cat.h>
#include <absl/strings/str_replace.h>
#include <fmt/format.h>

#include "tests/support/readings.h"
#include "tests/support/status.h"

namespace lode {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::StartsWith;

// "name=atoms", for each molecule.
std::string MoleculesOf(const Graph& graph) {
  std::string all;
  const auto& starts = graph.arrays().graph_starts;
  for (uint32_t g = 0; g < graph.graph_names().size(); ++g) {
    all += fmt::format("{}{}={}", g > 0 ? "; " : "", graph.graph_names()[g],
                       starts[g + 1] - starts[g]);
  }
  return all;
}

std::string Molecules(const std::string& text,
                      const ImportOptions& options = {},
                      const std::string& name = "m.txt") {
  return Outcome(Read(name, text, options), MoleculesOf);
}

TEST(SmilesTable, IsFoundByItsCells) {
  for (const char* text : {
           "CCO a\nc1ccccc1O b\n",
           "CCO,a\nc1ccccc1O,b\n",
           "CCO\ta\t1.5\nc1ccccc1O\tb\t2\n",
           "CCO,a,1.5\nc1ccccc1O,b,2\n",
           "a\tCCO\nb\tc1ccccc1O\n",
           "a CCO 1\nb c1ccccc1O 0\n",
           "0.5;a;CCO\n0.7;b;c1ccccc1O\n",
           "a|CCO\nb|c1ccccc1O\n",
           "\"CCO\",\"a\"\n\"c1ccccc1O\",\"b\"\n",
           "C,id\nCCO,a\nc1ccccc1O,b\n",
           "mol,CID,Class\nCCO,a,1\nc1ccccc1O,b,1\n",
           "Drug,X,Y\na,CCO,1\nb,c1ccccc1O,1\n",
           ",Drug_ID,Drug,Y\n0,a,CCO,1\n1,b,c1ccccc1O,1\n",
           "sep=;\nName;Struktur;Wert\na;CCO;1,5\nb;c1ccccc1O;2,5\n",
           "My set,,\n,,\nname,smiles,x\na,CCO,1\nb,c1ccccc1O,1\n",
           "Made in May, by us\nname\tmol\na\tCCO\nb\tc1ccccc1O\n",
           "Compounds of the screen\nCCO a\nc1ccccc1O b\n",
           "# made by us\n#smiles\tx\tid\nCCO\t1\ta\nc1ccccc1O\t1\tb\n",
           "id\tCanonical SMILES\na\tCCO\nb\tc1ccccc1O\n",
           "id,smiles\na,CCO\nid,smiles\nb,c1ccccc1O\n",
           "id,source,target,smiles\na,x,y,CCO\nb,x,z,c1ccccc1O\n",
           "id,scaffold,SMILES\na,CC,CCO\nb,c1ccccc1,c1ccccc1O\n",
           "CCO |$;;$| a\nc1ccccc1O |c:0,2| b\n",
           "smiles id\nCCO |&1:1,r| a\nc1ccccc1O b\n",
           "smiles,id,x\nCCO |&1:1,r|,a,1\nc1ccccc1O,b,2\n",
           "id,smiles\na,\"CCO |&1:1,r|\"\nb,c1ccccc1O\n",
           "CCO |&1:1,r|\ta\nc1ccccc1O\tb\n",
       }) {
    EXPECT_EQ(Molecules(text), "a=3; b=7") << text;
  }
  EXPECT_EQ(Molecules("CCO\nc1ccccc1O\n"), "1=3; 2=7");
  EXPECT_EQ(Molecules("structure\nCCO\nc1ccccc1O\n"), "1=3; 2=7");
}

TEST(SmilesTable, KeepsSpacesAndCommasInNames) {
  for (const char* text : {
           "CCO a\nClCCCl 1,2-di chloro\n",
           "CCO,a\nClCCCl,1,2-di chloro\n",
           "CCO,a\nClCCCl,\"1,2-di chloro\"\n",
           "SMILES Name\nCCO a\nClCCCl 1,2-di chloro\n",
           "SMILES Name x\nCCO a 1\nClCCCl 1,2-di chloro 2\n",
           "name,smiles,x\na,CCO,1\n1,2-di chloro,ClCCCl,2\n",
           "a CCO\n1,2-di chloro ClCCCl\n",
           "a\tCCO\n1,2-di chloro\tClCCCl\n",
       }) {
    EXPECT_EQ(Molecules(text), "a=3; 1,2-di chloro=4") << text;
  }
}

TEST(SmilesTable, TellsOfRowsThatGiveNoMolecule) {
  EXPECT_THAT(Molecules("TAG,SID,EXT_SMILES,Potency\nTYPE,,,FLOAT\nUNIT,,,UM\n"
                        "1,a,CCO,1\n2,b,c1ccccc1O,1\n"),
              AllOf(StartsWith("a=3; b=7 !"),
                    HasSubstr("2 records skipped for having no structure")));
  EXPECT_THAT(Molecules("C1CC bad\nCCO a\nCCCN b\n"),
              AllOf(StartsWith("a=3; b=4 !"), HasSubstr("line 1")));
}

TEST(SmilesTable, TakesTheColumnsThatAreGiven) {
  const std::string text =
      "key,acid,amine,note\nk,CC(=O)O,CCN,p\nl,OC(=O)CC,CCCN,q\n";
  EXPECT_THAT(Molecules(text), HasSubstr("`smiles_column`"));
  EXPECT_EQ(Molecules(text, {.smiles_column = "amine", .name_column = "4"}),
            "p=3; q=4");
  EXPECT_EQ(
      Molecules("x,y\nC,m\nO,w\n", {.smiles_column = "x", .name_column = "y"}),
      "m=1; w=1");
  EXPECT_THAT(Molecules(text, {.smiles_column = "base"}),
              HasSubstr("\"amine\""));
  EXPECT_THAT(Molecules("A,B\nB,D\n",
                        {.format = GraphFormat::kTable, .name_column = "1"}),
              HasSubstr("`name_column` needs"));
}

TEST(SmilesTable, IsNotANetworkWhoseNamesCouldBeMolecules) {
  EXPECT_EQ(EdgeReading("BOS SFO\nSFO SIN\nSIN BOS\n"),
            "BOS-SFO BOS-SIN SFO-SIN");
  EXPECT_EQ(EdgeReading("FOS,SON\nFOS,CBS\nSON,NF1\nNF1,TP53\n"),
            "CBS-FOS FOS-SON NF1-SON NF1-TP53");
  EXPECT_THAT(EdgeReading("cop,smiles\ncop,boss\nboss,smiles\n"),
              StartsWith("boss-cop boss-smiles cop-smiles"));
  EXPECT_THAT(EdgeReading("source,target\nCCO,CC=O\nCC=O,CC(=O)O\n"),
              StartsWith("CC(=O)O-CC=O CC=O-CCO"));
}

TEST(Molecules, ThatRepeatStayWithAWarning) {
  EXPECT_THAT(
      Molecules("Oc1ccccc1 a\nCCO b\n[H]OC1=CC=CC=C1 c\nOCC d\n"),
      AllOf(StartsWith("a=7; b=3; c=7; d=3 !"), HasSubstr("2 molecules kept"),
            HasSubstr("line 3, which repeats line 1")));
  // Each pair has the same atoms with the same neighbours.
  EXPECT_EQ(Molecules("C1CCC2CCCCC2C1 a\nC1CCCC1C1CCCC1 b\n"
                      "CCCCCCC(O)CCCCCCCC c\nCCCCCCCC(O)CCCCCCC d\n"),
            "a=10; b=10; c=16; d=16");
}

TEST(Molecules, KeepToTheirLimits) {
  const auto rings = [](int count, const char* between) {
    std::string smiles = "C1CC1";
    while (--count > 0) smiles.append(between).append("C1CC1");
    return "CCO a\n" + smiles + " b\n";
  };
  EXPECT_EQ(Molecules(rings(200, "")), "a=3; b=600");
  EXPECT_THAT(Molecules(rings(201, "")), HasSubstr("200 rings"));
  EXPECT_THAT(Molecules(rings(201, ".")), HasSubstr("200 rings"));
  EXPECT_THAT(Molecules("CCO " + std::string(4096, 'x'), {}, "m.smi"),
              StartsWith("xxx"));
  EXPECT_THAT(Read("m.smi", "CCO " + std::string(4097, 'x')),
              IsInvalid("line 1: the molecule's name"));
}

TEST(Sdf, LosesNoRecord) {
  const std::string atom = "    0.0000    0.0000    0.0000 C   0  0\n";
  const std::string a =
      "a\n  prog\n\n  2  1  0  0  0  0  0  0  0  0999 V2000\n" + atom + atom +
      "  1  2  1  0\nM  END\n";
  const std::string b =
      absl::StrReplaceAll(a, {{"a\n", "b\n"}, {"2  1  0\nM", "2  2  0\nM"}});
  const std::string tags = "> <ID>\nx\n\n";
  const std::string clean = a + tags + "$$$$\n" + b + "$$$$\n";
  for (const std::string& text : {
           clean,
           a + b,
           absl::StrCat(a, tags, b),
           a.substr(0, a.size() - 1) + b,
           absl::StrCat(a, "\n\n", b),
           absl::StrCat("\n\n", a, "$$$$\n\n", b, "$$$$\n\n"),
           absl::StrCat(a, "> <MOLFILE>\n", b, "\n$$$$\n", b),
           absl::StrReplaceAll(clean, {{"\n", "\n\n"}}),
           absl::StrReplaceAll(clean, {{"M  END\n", ""}}),
           absl::StrReplaceAll(clean,
                               {{"  0  0  0  0  0  0  0  0999 V2000", ""}}),
       }) {
    EXPECT_EQ(Molecules(text), "a=2; b=2") << text;
  }
  EXPECT_EQ(Molecules(clean, {.name_column = "id"}), "x=2; 2=2");
  EXPECT_THAT(Molecules(clean, {.name_column = "cas"}), HasSubstr("no record"));
  EXPECT_THAT(Molecules(clean + "c\n\n\nwhat\n$$$$\n"),
              HasSubstr("1 record skipped"));
}

TEST(SmilesTable, IsNotANetworkOfGenesThatSpellChains) {
  for (const char* text : {
           "CCNC,NOS1\n",
           "CCNC,CCS\nCCS,FOS\nFOS,CCNC\n",
           "CCNC,TP53\nCCS,EGFR\nFOS,JUN\nMYC,MAX\n",
           "source,target,w\nCCNC,TP53,1\nCCS,TP53,2\n",
           "source,target,made,w\nA,B,CC(=O)O,1\nB,C,c1ccccc1,2\n",
           "id1,id2,smiles1,smiles2\n7,8,CCO,CC=O\n8,9,CC=O,CC(=O)O\n",
       }) {
    EXPECT_EQ(Must(Read("g.txt", text)).files[0].format, "table") << text;
  }
  EXPECT_THAT(Molecules("NF1 CCNC\nNF1 FOS\n"), HasSubstr("`format`"));
}

TEST(SmilesTable, TakesAHintFromItsHeader) {
  EXPECT_EQ(Molecules("mol,id\nCO,a\nO,b\n"), "a=2; b=1");
  EXPECT_EQ(Molecules("SMILES of my set,\nmol,id\nCCO,a\nCCCO,b\n"),
            "a=3; b=4");
  EXPECT_THAT(Molecules("id,mol\na,CCO\nb,CCCO\nc,unknown\nd,secret\n"),
              StartsWith("a=3; b=4 !"));
  EXPECT_THAT(Molecules("id,core_smiles,x\na,C1CC1,C1CC1O\nb,C1CC1,C1CC1N\n"),
              HasSubstr("`smiles_column`"));
  EXPECT_THAT(Molecules("C[N+](X)C q\nCCO a\nCCN b\n"),
              HasSubstr("1 record skipped"));
}

TEST(Sdf, MayBeJoinedRightAfterATag) {
  const std::string rest =
      "\n  prog\n\n  1  0  0  0  0  0  0  0  0  0999 V2000\n    0.0000    "
      "0.0000    0.0000 C   0  0\nM  END\n> <ID>\n";
  EXPECT_THAT(Molecules("a" + rest + "b" + rest), StartsWith("a=1; b=1"));
}

}  // namespace
}  // namespace lode
