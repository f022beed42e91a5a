#include <filesystem>
#include <fstream>
#include <iterator>
#include <string>

#include "server/store/audit.h"
#include "server/store/dataset_store.h"
#include "server/store/inventory.h"
#include "server/store/job_store.h"
#include "tests/support/graphs.h"
#include "tests/support/status.h"
#include "tests/support/temp_folder.h"

namespace lode {
namespace {

namespace fs = std::filesystem;
using absl::StatusCode;

std::string BytesOf(const fs::path& path) {
  std::ifstream file(path, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

std::string Flipped(std::string bytes, size_t at) {
  bytes[at] = static_cast<char>(bytes[at] ^ 1 << at % 8);
  return bytes;
}

class DamageTest : public testing::Test {
 protected:
  void Put(const std::string& key, const std::string& value,
           Database::Sync sync = Database::Sync::kYes) {
    Changes changes;
    changes.Put(key, value);
    ASSERT_OK(database_->Write(changes, sync));
  }

  // Copies its files as a kill would leave them.
  void Kill() {
    fs::copy(live_.path() / kRocksFolder, Files());
    for (const char* name : {"FORMAT", "SEAL"})
      fs::copy(live_.path() / name, killed_.path());
  }

  fs::path Files() const { return killed_.path() / kRocksFolder; }
  fs::path Log() const {
    return Files() / Must(ListLogs(killed_.path())).back();
  }
  fs::path Manifest() const {
    const std::string line = BytesOf(Files() / "CURRENT");
    return Files() / line.substr(0, line.size() - 1);
  }

  bool IsAccepted(const fs::path& file, const std::string& bytes) const {
    std::fstream(file, std::ios::in | std::ios::out) << bytes;
    fs::resize_file(file, bytes.size());
    return Must(AuditJournals(killed_.path())).Verdict().ok();
  }

  // A table, and a log in which one record spans two blocks.
  void WriteSome() {
    Put("old", "in a table");
    ASSERT_OK(database_->Flush());
    for (const size_t size : {10, 0, 33000, 20})
      Put(std::to_string(size), std::string(size, 'x'));
  }

  // Each place but those deep within the long record.
  static size_t After(size_t at) {
    return at + (at < 150 || at > 32600 ? 1 : 331);
  }

  TempFolder live_;
  TempFolder killed_;
  std::unique_ptr<Database> database_ = Must(Database::Open(live_.path()));
};

TEST_F(DamageTest, RefusesEachCutFlipAndZeroTailOfWhatWasAcknowledged) {
  WriteSome();
  Kill();
  for (const fs::path& file : {Log(), Manifest()}) {
    const std::string whole = BytesOf(file);
    for (size_t at = 0; at < whole.size(); at = After(at)) {
      SCOPED_TRACE(file.string() + " at " + std::to_string(at));
      std::string cut = whole.substr(0, at);
      EXPECT_FALSE(IsAccepted(file, Flipped(whole, at)));
      EXPECT_FALSE(IsAccepted(file, cut));
      cut.resize(whole.size());
      EXPECT_EQ(IsAccepted(file, cut), cut == whole);
    }
    EXPECT_TRUE(IsAccepted(file, whole));
  }
}

TEST_F(DamageTest, WithoutASealRefusesEachFlipButNoUnfinishedLog) {
  WriteSome();
  Kill();
  fs::remove(killed_.path() / "SEAL");
  const std::string whole = BytesOf(Log());
  for (size_t at = 0; at < whole.size(); at = After(at)) {
    SCOPED_TRACE(at);
    EXPECT_FALSE(IsAccepted(Log(), Flipped(whole, at)));
    EXPECT_TRUE(IsAccepted(Log(), whole.substr(0, at)));
    EXPECT_TRUE(IsAccepted(Log(), whole.substr(0, at) + std::string(512, 0)));
  }
}

TEST_F(DamageTest, LeavesOutAllThatFollowsAHoleInWhatWasNotAcknowledged) {
  Put("kept", "yes");
  Put("first", "perhaps", Database::Sync::kNo);
  Put("second", std::string(40000, 'x'), Database::Sync::kNo);
  Put("third", "never without the second", Database::Sync::kNo);
  Kill();
  ASSERT_TRUE(IsAccepted(Log(), BytesOf(Log()).replace(4096, 4096, 4096, 0)));
  ASSERT_TRUE(IsAccepted(Manifest(), BytesOf(Manifest()) + "torn by a cut"));
  const auto opened = Must(Database::Open(killed_.path()));
  ASSERT_OK(opened->StartWriting());
  EXPECT_EQ(Must(opened->Get("kept")), "yes");
  EXPECT_EQ(Must(opened->Get("first")), "perhaps");
  EXPECT_EQ(Must(opened->Get("third")), std::nullopt);
}

TEST_F(DamageTest, ADamagedBlockHarmsOnlyItsOwnJob) {
  JobStore jobs(*database_);
  for (JobNumber number = 1; number <= 3; ++number) {
    v1::Result result;
    result.mutable_iss()->add_vertices(number == 2 ? "the target" : "other");
    result.ByteSizeLong();
    ResultRun run;
    run.AppendSized(result);
    Extent extent;
    ASSERT_OK(jobs.Create(number, {}));
    ASSERT_OK(jobs.AppendResults(number, run, extent));
  }
  database_.reset();
  for (const auto& entry : fs::directory_iterator(live_.path() / "rocksdb")) {
    if (entry.path().extension() != ".sst") continue;
    const std::string bytes = BytesOf(entry);
    ASSERT_NE(bytes.find("target"), std::string::npos);
    std::ofstream(entry.path()) << Flipped(bytes, bytes.find("target"));
  }

  database_ = Must(Database::Open(live_.path()));
  JobStore damaged(*database_);
  EXPECT_EQ(Must(damaged.MeasureResults(1)).count, 1);
  EXPECT_EQ(Must(damaged.MeasureResults(3)).count, 1);
  EXPECT_THAT(damaged.MeasureResults(2), Fails(StatusCode::kDataLoss, "sst"));
  EXPECT_THAT(Rebuild(*database_), Fails(StatusCode::kDataLoss, "job 2"));
  ASSERT_OK(damaged.Delete(2, {}));
  ASSERT_OK(Rebuild(*database_));
  EXPECT_OK(database_->VerifyTables());
  EXPECT_EQ(Must(damaged.ReadResults(3, 0)).count(), 1);
  EXPECT_EQ(Must(damaged.LastNumber()), 3);
}

TEST_F(DamageTest, NoticesAnArrayThatIsLostWhole) {
  DatasetStore datasets(*database_);
  v1::Dataset dataset;
  dataset.set_name("g");
  ASSERT_OK(datasets.Put(dataset, MakeGraph("a-b")));
  Changes damage;
  damage.DeleteAll(keys::ArrayPrefix("g", "vertex_names"));
  ASSERT_OK(database_->Write(damage, Database::Sync::kNo));
  EXPECT_THAT(datasets.LoadGraph("g"), Fails(StatusCode::kDataLoss, "graph"));
  EXPECT_THAT(Rebuild(*database_), Fails(StatusCode::kDataLoss, "\"g\""));
}

TEST_F(DamageTest, DropsAGraphThatHasNoRecordYet) {
  const std::string chunk = keys::ArrayPrefix("half", "items") + KeyNumber(4);
  Put(keys::Import("half"), "");
  Put(chunk, "four");
  EXPECT_TRUE(TakeInventory(*database_).records.empty());
  ASSERT_OK(DatasetStore(*database_).DropUnfinished());
  EXPECT_EQ(Must(database_->Get(chunk)), std::nullopt);
  EXPECT_EQ(Must(database_->Get(keys::Import("half"))), std::nullopt);
}

}  // namespace
}  // namespace lode
