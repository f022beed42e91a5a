#include <fstream>

#include "core/graph/planted.h"
#include "lode/v1/mining_service.pb.h"
#include "server/datasets/catalog.h"
#include "server/store/dataset_store.h"
#include "server/store/job_store.h"
#include "tests/support/graphs.h"
#include "tests/support/status.h"
#include "tests/support/temp_folder.h"

namespace lode {
namespace {

using absl::StatusCode;
using ::testing::ElementsAre;

class StoreTest : public testing::Test {
 protected:
  static v1::Dataset Named(const std::string& name) {
    v1::Dataset dataset;
    dataset.set_name(name);
    return dataset;
  }

  void Reopen() {
    database_.reset();
    database_ = Must(Database::Open(folder_.path()));
  }

  TempFolder folder_;
  std::unique_ptr<Database> database_ = Must(Database::Open(folder_.path()));
};

// Results that are told apart by their edge counts.
ResultRun RunOf(const std::vector<uint32_t>& numbers) {
  ResultRun run;
  for (const uint32_t number : numbers) {
    v1::Result result;
    result.mutable_iss()->set_edge_count(number);
    result.ByteSizeLong();
    run.AppendSized(result);
  }
  return run;
}

std::vector<uint32_t> NumbersIn(const ResultRun& run) {
  v1::ResultBatch batch;
  EXPECT_TRUE(batch.ParseFromString(run.bytes()));
  std::vector<uint32_t> numbers;
  for (const v1::Result& result : batch.results()) {
    numbers.push_back(result.iss().edge_count());
  }
  EXPECT_EQ(numbers.size(), run.count());
  return numbers;
}

TEST_F(StoreTest, RefusesAnotherFormatAndLeavesItAlone) {
  const TempFolder newer;
  std::ofstream(newer.path() / "FORMAT") << "lode store 999\n";
  EXPECT_THAT(Database::Open(newer.path()),
              Fails(StatusCode::kFailedPrecondition, "999"));
  EXPECT_FALSE(std::filesystem::exists(newer.path() / "rocksdb"));
}

TEST_F(StoreTest, RefusesAFolderOfOtherFiles) {
  const TempFolder home;
  std::ofstream(home.path() / "thesis.tex") << "x";
  EXPECT_THAT(Database::Open(home.path()),
              Fails(StatusCode::kFailedPrecondition, "other files"));
}

TEST_F(StoreTest, RefusesASecondOpening) {
  EXPECT_THAT(Database::Open(folder_.path()),
              Fails(StatusCode::kFailedPrecondition, "another server"));
}

TEST_F(StoreTest, KeepsAGraphOfSeveralChunksAndNoticesALostOne) {
  const Graph graph = Must(GeneratePlanted({.vertices = 30'000})).graph;
  ASSERT_OK(DatasetStore(*database_).Put(Named("g"), graph));
  Reopen();
  const DatasetStore store(*database_);
  const Graph loaded = Must(store.LoadGraph("g"));
  EXPECT_TRUE(EdgesOf(loaded) == EdgesOf(graph) &&
              ItemsOf(loaded) == ItemsOf(graph));

  Changes damage;
  damage.Delete("graph/g/neighbors/" +
                KeyNumber(8 * graph.edge_count() - (1 << 20)));
  ASSERT_OK(database_->Write(damage, Database::Sync::kNo));
  EXPECT_THAT(store.LoadGraph("g"), Fails(StatusCode::kDataLoss, "damaged"));
}

TEST_F(StoreTest, DeletesOneDatasetAndNotThoseNamedLikeIt) {
  DatasetStore store(*database_);
  for (const char* name : {"g", "g.1", "g0"}) {
    ASSERT_OK(store.Put(Named(name), MakeGraph("a-b")));
  }
  ASSERT_OK(store.Delete("g"));
  EXPECT_EQ(Must(store.List()).size(), 2);
  EXPECT_FALSE(store.LoadGraph("g").ok());
  EXPECT_OK(store.LoadGraph("g.1"));
  EXPECT_OK(store.LoadGraph("g0"));
}

TEST_F(StoreTest, CatalogDropsOldGraphsAndLoadsThemAgain) {
  MemoryPool memory(4 * MakeGraph("a-b").size_bytes());
  const auto catalog = Must(Catalog::Open(*database_, memory));
  ASSERT_OK(catalog->Add(Named("old"), MakeGraph("a-b")));
  const std::weak_ptr<const Graph> cached = Must(catalog->LoadGraph("old"));
  EXPECT_FALSE(cached.expired());
  ASSERT_OK(catalog->Add(Named("new"), MakeGraph("c-d")));
  EXPECT_TRUE(cached.expired());
  EXPECT_EQ(EdgesOf(*Must(catalog->LoadGraph("old"))), "a-b");
}

TEST_F(StoreTest, ReadsResultsFromAnyOffset) {
  JobStore store(*database_);
  Extent first;
  Extent second;
  ASSERT_OK(store.AppendResults(1, RunOf({0, 1, 2}), first));
  ASSERT_OK(store.AppendResults(1, RunOf({3, 4}), first));
  ASSERT_OK(store.AppendResults(2, RunOf({9}), second));
  EXPECT_THAT(NumbersIn(Must(store.ReadResults(1, 0))), ElementsAre(0, 1, 2));
  EXPECT_THAT(NumbersIn(Must(store.ReadResults(1, 2))), ElementsAre(2));
  EXPECT_THAT(NumbersIn(Must(store.ReadResults(1, 3))), ElementsAre(3, 4));
  EXPECT_THAT(NumbersIn(Must(store.ReadResults(1, 5))), ElementsAre());
  EXPECT_EQ(Must(store.MeasureResults(1)).count, 5);
  EXPECT_EQ(Must(store.MeasureResults(1)).bytes,
            RunOf({0, 1, 2, 3, 4}).bytes().size());
}

TEST_F(StoreTest, ReportsLostAndBrokenResults) {
  JobStore store(*database_);
  Extent past_a_gap = {.count = 3};
  ASSERT_OK(store.AppendResults(1, RunOf({3}), past_a_gap));
  EXPECT_THAT(store.ReadResults(1, 0), Fails(StatusCode::kDataLoss, "lost"));
  EXPECT_THAT(ResultRun::FromBytes(RunOf({1}).bytes().substr(0, 3)),
              Fails(StatusCode::kDataLoss, "broken"));
}

}  // namespace
}  // namespace lode
