#include <google/protobuf/util/json_util.h>

#include "client/cli/output/csv.h"
#include "client/cli/output/table.h"
#include "client/cli/output/terminal.h"
#include "proto/json.h"
#include "tests/support/service.h"

namespace lode {
namespace {

using Holds = Column::Holds;
using ::testing::HasSubstr;

std::string Json(const google::protobuf::Message& message) {
  std::string text;
  AppendJson(message, text);
  return text;
}

std::string Csv(std::string_view text) {
  std::string out;
  CsvWriter(out).Text(text);
  return out;
}

std::string Rendered(const Record& record, bool full) {
  Table table({{"N", Holds::kNumber}, {"NAMES", Holds::kList}}, 23, full);
  table.Measure(record);
  std::string out;
  table.AppendHeader(out);
  table.AppendRecord(record, out);
  return out;
}

TEST(Json, PrintsZerosAndEscapesControls) {
  v1::Iss iss;
  iss.add_vertices("a\"\\\n\x1b\x7f\u009bé");
  EXPECT_EQ(
      Json(iss),
      R"({"items":[],"vertices":["a\"\\\u000a\u001b\u007f\u009bé"],"edge_count":0,"vertex_count":0})");
}

TEST(Json, IsWhatTheLibraryReadsBack) {
  const auto job = Parse<v1::Job>(R"(
      id: "7" state: JOB_STATE_RUNNING progress: 0.1 result_count: 5000000000
      candidates: 18446744073709551615 warnings: ["a", "b"]
      create_time { seconds: 86400 } spec { iss { min_edges: 0 } })");
  v1::Job parsed;
  ASSERT_TRUE(
      google::protobuf::util::JsonStringToMessage(Json(job), &parsed).ok());
  EXPECT_EQ(parsed.DebugString(), job.DebugString());
  EXPECT_THAT(Json(job), HasSubstr(R"("result_count":5000000000,)"));
}

TEST(Csv, KeepsFormulasFromRunningAndNumbersAsTheyAre) {
  EXPECT_EQ(Csv("=1+1"), "'=1+1");
  EXPECT_EQ(Csv("-1+1"), "'-1+1");
  EXPECT_EQ(Csv(" @x"), "' @x");
  EXPECT_EQ(Csv("-inf"), "'-inf");
  EXPECT_EQ(Csv("-1.5e3"), "-1.5e3");
  EXPECT_EQ(Csv("a\"b,c"), R"("a""b,c")");
}

TEST(Csv, ListsCanBeSplitAgain) {
  std::string out;
  CsvWriter(out)
      .Count(1)
      .List(Parse<v1::Iss>(R"(items: ["a;b", "c\\"])").items())
      .EndRow();
  EXPECT_EQ(out, "1,\"a\\;b;c\\\\\"\n");
}

TEST(Table, WrapsAndShortensLists) {
  Names names;
  while (names.size() < 12) names.Add("温度ab");
  const Record record = {{Cell("7"), Cell::Of(names)}};
  EXPECT_EQ(Rendered(record, /*full=*/false),
            "N  NAMES\n"
            "7  温度ab, 温度ab,\n"
            "   温度ab, 温度ab,\n"
            "   温度ab, +7 more\n");
  EXPECT_EQ(std::ranges::count(Rendered(record, /*full=*/true), '\n'), 7);
}

TEST(Table, CutsALongNameAndSpellsOutEscapes) {
  Names names;
  names.Add(std::string(40, 'x'));
  names.Add("\x1b[2J");
  EXPECT_EQ(Rendered({{Cell("7"), Cell::Of(names)}}, /*full=*/false),
            "N  NAMES\n"
            "7  xxxxxxxxxxxxxxxx...,\n"
            "   \\x1b[2J\n");
}

TEST(Messages, ShowFieldsAsFlagsAndLeaveDataAlone) {
  EXPECT_EQ(ForUser("`min_items` and `timeout_seconds`, not \"`a_b`\""),
            "--min-items and --timeout, not \"`a_b`\"");
}

}  // namespace
}  // namespace lode
