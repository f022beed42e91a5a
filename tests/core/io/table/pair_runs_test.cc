#include "core/io/table/pair_runs.h"

#include <string>
#include <vector>

#include "core/graph/random.h"
#include "core/search/parallel.h"
#include "tests/support/graphs.h"
#include "tests/support/imports.h"
#include "tests/support/status.h"

namespace lode {
namespace {

// Mostly plain rows, among all that a thread which starts anywhere could
// misread.
std::string TrickyRows(Random& random, size_t bytes, char delimiter) {
  std::string long_quote = "a,b,\"";
  for (int i = 0; i < 9000; ++i) long_quote += "c,d\n";
  const std::vector<std::string> odd = {"\n",
                                        "#a,b\n",
                                        "# \"\n",
                                        "a, b \n",
                                        "NA,-\n",
                                        "\"a\nb\",c\n",
                                        "a,\"b\"\"c\"\n",
                                        "e\u0301,\u00A0f\n",
                                        "a,b,{'c': 1}\n",
                                        "a,\n",
                                        "a,b,\"c\nd,e\"\n",
                                        long_quote + "\"\n"};
  std::string text;
  while (text.size() < bytes) {
    text +=
        random.Below(100) > 0
            ? fmt::format("v{},a_long_name_{}\n", random.Below(900),
                          random.Below(900))
            : odd[random.Below(odd.size() - (random.Below(20) > 0 ? 1 : 0))];
  }
  std::ranges::replace(text, ',', delimiter);
  return text;
}

TEST(PairRuns, GiveTheRowsOfAPlainReaderOnAnyThreads) {
  Random random(1);
  const ThreadPool pool(3);
  for (const auto& [delimiter, bytes] :
       {std::pair(',', 2'200'000), {'\t', 300'000}, {kBlanks, 300'000}}) {
    const Text text = {.content = TrickyRows(random, bytes, delimiter) + "a" +
                                  delimiter + "\"b"};
    std::string seen;
    const auto note = [&](uint64_t line, auto first, auto second) {
      seen.append(std::to_string(line))
          .append(first)
          .append("|")
          .append(second);
    };
    const auto visit = [&](const Row& row) {
      note(row.line, row[0], row[1]);
      return absl::OkStatus();
    };
    const absl::Status error = RowReader(text, delimiter).ForEach(visit);
    ASSERT_FALSE(error.ok());
    const std::string expected = seen;

    for (const int threads : {1, 3}) {
      seen.clear();
      NameInterner known;
      size_t found = 0;
      const auto take = [&](const PairRun& run) {
        if (run.line % 7 == 0) return false;
        for (size_t i = 0; i < run.size(); ++i) {
          note(run.line + i, run.names[0][i], run.names[1][i]);
          const uint32_t number = known.Intern(run.names[1][i]);
          if (run.numbers[1][i] == NameInterner::kUnknown) continue;
          EXPECT_EQ(run.numbers[1][i], number);
          ++found;
        }
        return true;
      };
      pool.Run(threads, [&] {
        RowReader reader(text, delimiter);
        EXPECT_EQ(
            ForEachRunOrRow(
                text, delimiter, reader, {{{0, known}, {1, known}}},
                [](const Row& row) { return !row.commented; }, take, visit),
            error);
      });
      EXPECT_TRUE(seen == expected) << threads << " threads";
      EXPECT_GT(found, 1000);
    }
  }
}

TEST(PairRuns, LeaveEachRemarkItsLine) {
  std::string edges = "source,target\n";
  std::string items = "vertex,item\n";
  for (int v = 0; v < 9000; ++v) {
    edges += v == 7000 ? "source,target\n#x,y\nv1,v0\n" : "";
    edges += fmt::format("v{},v{}\n", v, v + 1);
    items += v == 8000 ? "V1,i\nv1,NA\nv1,\n" : "";
    items += fmt::format("v{},i{}\n", v, v % 3);
  }
  const auto read = [&] {
    return Import({{{"e.csv", edges}}, InputFile{"i.csv", items}}, {});
  };
  const absl::StatusOr<Imported> imported = read();
  ASSERT_OK(imported);
  EXPECT_EQ(imported->graph.edge_count(), 9000);
  EXPECT_EQ(imported->graph.arrays().items.values.size(), 9001);
  using ::testing::HasSubstr;
  EXPECT_THAT(imported->warnings,
              ::testing::ElementsAre(
                  HasSubstr("keep it), first on line 7003"),
                  HasSubstr("on line 8002; 1 would match but for letter case"),
                  HasSubstr("a missing one, first on line 8003"),
                  HasSubstr("no item, first on line 8004"),
                  HasSubstr("1 edge merged")));
  edges += "a,b,c\nd,e\n";
  EXPECT_THAT(Message(read().status()), HasSubstr("line 9005: the row has 3"));
}

}  // namespace
}  // namespace lode
