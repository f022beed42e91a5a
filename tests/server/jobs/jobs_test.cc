#include <algorithm>
#include <chrono>
#include <set>
#include <thread>

#include "tests/support/graphs.h"
#include "tests/support/service.h"

namespace lode {
namespace {

using absl::StatusCode;
using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::Gt;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Le;
using ::testing::UnorderedElementsAre;

class JobsTest : public ServiceTest {
 protected:
  JobsTest() { ImportSmallAndClique(); }

  absl::Status Refusal(const std::string& spec) {
    return client().CreateJob(Parse<v1::JobSpec>(spec)).status();
  }

  // Until a job that found all places taken has had its short turns.
  void AwaitTrial(const v1::Job& job) {
    EXPECT_OK(client().WatchJob(job.id(), [](const v1::Job& now) {
      return now.mining_seconds() < 2 || now.state() != v1::JOB_STATE_QUEUED;
    }));
  }
};

TEST_F(JobsTest, MinesAndKeepsAllAcrossARestart) {
  const v1::Job job = AwaitEnd(Create(kSmall));
  EXPECT_EQ(job.state(), v1::JOB_STATE_SUCCEEDED);
  EXPECT_EQ(job.progress(), 1);
  EXPECT_EQ(job.result_count(), 3);
  EXPECT_GT(job.candidates(), 0);
  EXPECT_GT(job.mining_seconds(), 0);
  EXPECT_EQ(OneLine(job.spec().iss()), "min_items: 1 min_edges: 1");
  const std::vector<std::string> results = Results(job);
  EXPECT_THAT(
      results,
      UnorderedElementsAre(
          R"(iss { items: "x" vertices: "a" vertices: "b" vertices: "c" edge_count: 2 vertex_count: 3 })",
          R"(iss { items: "x" items: "y" vertices: "a" vertices: "b" edge_count: 1 vertex_count: 2 })",
          R"(iss { items: "x" items: "z" vertices: "d" vertices: "e" edge_count: 1 vertex_count: 2 })"));

  ASSERT_OK(client().DeleteDataset("small"));
  Restart();
  EXPECT_EQ(Must(client().GetJob(job.id())).DebugString(), job.DebugString());
  EXPECT_EQ(Results(job), results);
}

TEST_F(JobsTest, MineCreatesAndStreams) {
  std::vector<v1::Result> results;
  ASSERT_OK(client().Mine(Parse<v1::JobSpec>(R"(dataset: "small" iss_sets {})"),
                          [&](const v1::ResultBatch& batch) {
                            EXPECT_EQ(batch.job().id(), "1");
                            for (const auto& result : batch.results())
                              results.push_back(result);
                            return true;
                          }));
  ASSERT_EQ(results.size(), 1);
  EXPECT_TRUE(results[0].iss_set().explicit_());
  EXPECT_EQ(results[0].iss_set().edge_count(), 3);
}

TEST_F(JobsTest, ChecksAJobAtOnce) {
  EXPECT_THAT(Refusal(R"(iss {})"), IsInvalid("`dataset`"));
  EXPECT_THAT(Refusal(R"(dataset: "small")"), IsInvalid("`kind`"));
  EXPECT_THAT(Refusal(R"(dataset: "small" iss { min_items: 0 })"),
              IsInvalid("`min_items`"));
  const std::string small = kSmall;
  EXPECT_THAT(Refusal(small + "timeout_seconds: nan"),
              IsInvalid("`timeout_seconds`"));
  EXPECT_THAT(Refusal(small + "shard { index: 2 count: 2 }"),
              IsInvalid("`shard`"));
  EXPECT_THAT(Refusal(small + "shard {}"), IsInvalid("`shard`"));
  EXPECT_THAT(Refusal(small + "method: 9"), IsInvalid("`method`"));
  EXPECT_THAT(Refusal(R"(dataset: "none" iss {})"),
              Fails(StatusCode::kNotFound, "none"));
  Import("bare", MakeGraph("a-b"));
  EXPECT_THAT(Refusal(R"(dataset: "bare" iss {})"),
              Fails(StatusCode::kFailedPrecondition, "`items`"));
  EXPECT_THAT(Must(client().ListJobs()), IsEmpty());
  EXPECT_OK(client().DeleteDataset("bare"));
}

TEST_F(JobsTest, RefusesAParameterFromANewerClient) {
  auto spec = Parse<v1::JobSpec>(kSmall);
  v1::IssParameters::GetReflection()
      ->MutableUnknownFields(spec.mutable_iss())
      ->AddVarint(99, 1);
  EXPECT_THAT(client().CreateJob(spec),
              IsInvalid("field 99 of lode.v1.IssParameters"));
}

TEST_F(JobsTest, ARequestIdMakesARetrySafe) {
  const auto spec = Parse<v1::JobSpec>(kSmall);
  const v1::Job job = AwaitEnd(Must(client().CreateJob(spec, "r")));
  Restart();
  EXPECT_EQ(Must(client().CreateJob(spec, "r")).id(), job.id());
  EXPECT_THAT(client().CreateJob(Parse<v1::JobSpec>(kBarren), "r"),
              Fails(StatusCode::kAlreadyExists, "`request_id`"));
  ASSERT_OK(client().DeleteJob(job.id()));
  Restart();
  EXPECT_NE(Must(client().CreateJob(spec, "r")).id(), job.id());
  EXPECT_THAT(client().GetJob(job.id()),
              Fails(StatusCode::kNotFound, job.id()));
}

TEST_F(JobsTest, StreamsFromAnyOffsetWhileTheJobRuns) {
  const v1::Job job = Create(kEndless);
  const std::vector<std::string> first = Results(job, 0, 5000);
  EXPECT_EQ(std::set(first.begin(), first.end()).size(), 5000);
  EXPECT_EQ(Must(client().GetJob(job.id())).state(), v1::JOB_STATE_RUNNING);
  const v1::Job cancelled = Must(client().CancelJob(job.id()));
  EXPECT_EQ(cancelled.state(), v1::JOB_STATE_CANCELLED);

  EXPECT_THAT(Results(job, 3456, 2), ElementsAre(first[3456], first[3457]));
  EXPECT_EQ(
      Results(job, cancelled.result_count() - 7, 0, StatusCode::kCancelled)
          .size(),
      7);
  EXPECT_THAT(
      Results(job, cancelled.result_count() + 1, 0, StatusCode::kCancelled),
      IsEmpty());
}

TEST_F(JobsTest, ASmallJobPassesLongOnesAndTheRestWait) {
  const v1::Job first = Create(kBarren);
  AwaitRunning(first);
  AwaitRunning(Create(kBarren));
  EXPECT_EQ(AwaitEnd(Create(kSmall)).result_count(), 3);

  const v1::Job waiting = Create(kBarren);
  AwaitTrial(waiting);
  EXPECT_THAT(client().DeleteDataset("clique"),
              Fails(StatusCode::kFailedPrecondition, "3 jobs"));
  EXPECT_THAT(client().DeleteJob(first.id()),
              Fails(StatusCode::kFailedPrecondition, "cancel"));
  EXPECT_EQ(Must(client().GetJob(waiting.id())).state(), v1::JOB_STATE_QUEUED);
  EXPECT_EQ(Must(client().CancelJob(first.id())).state(),
            v1::JOB_STATE_CANCELLED);
  AwaitRunning(waiting);
}

TEST_F(JobsTest, ASmallJobWaitsForNoLongTrialOfACrowdAroundIt) {
  options_.max_running_jobs = 1;
  Restart();
  AwaitRunning(Create(kBarren));
  std::vector<v1::Job> crowd;
  std::vector<v1::Job> small;
  for (int i = 0; i < 9; ++i) {
    (i % 4 == 0 ? small : crowd)
        .push_back(Create(i % 4 == 0 ? kSmall : kBarren));
  }
  for (const v1::Job& job : small) EXPECT_EQ(AwaitEnd(job).result_count(), 3);
  // One may have begun before the last came, and another after it.
  EXPECT_LE(std::ranges::count_if(
                crowd,
                [&](const v1::Job& job) {
                  return Must(client().GetJob(job.id())).mining_seconds() >= 2;
                }),
            2);
}

TEST_F(JobsTest, AFullQueueRefusesJobsUntilOneLeavesIt) {
  options_.max_running_jobs = 1;
  options_.max_queued_jobs = 1;
  Restart();
  AwaitRunning(Create(kBarren));
  const v1::Job waiting = Create(kBarren);
  AwaitTrial(waiting);
  EXPECT_THAT(Refusal(kSmall),
              Fails(StatusCode::kResourceExhausted, "queue is full"));
  EXPECT_EQ(Must(client().CancelJob(waiting.id())).state(),
            v1::JOB_STATE_CANCELLED);
  const v1::Job done = AwaitEnd(Create(kSmall));
  EXPECT_EQ(Must(client().CancelJob(done.id())).state(),
            v1::JOB_STATE_SUCCEEDED);
}

TEST_F(JobsTest, AJobGoesOnAfterARestartWithNoResultTwice) {
  const v1::Job job = Create(kEndless);
  const std::vector<std::string> first = Results(job, 0, 1000);
  Restart();
  const uint64_t stored = Must(client().GetJob(job.id())).result_count();
  AwaitRunning(job, stored + 1000);
  EXPECT_EQ(Must(client().CancelJob(job.id())).crash_count(), 0);
  const std::vector<std::string> all =
      Results(job, 0, stored + 1000, StatusCode::kOk);
  EXPECT_TRUE(std::equal(first.begin(), first.end(), all.begin()));
  EXPECT_EQ(std::set(all.begin(), all.end()).size(), stored + 1000);
}

TEST_F(JobsTest, TheServersDefaultsHoldUnlessAJobGivesItsOwn) {
  options_.defaults = {.max_results = 50, .max_result_bytes = 100'000};
  Restart();
  const std::string endless = kEndless;
  const v1::Job counted = AwaitEnd(Create(endless));
  EXPECT_EQ(counted.result_count(), 50);
  EXPECT_THAT(counted.warnings(),
              ElementsAre(HasSubstr("default of 50 results")));
  const v1::Job measured = AwaitEnd(Create(endless + "max_results: 1000000"));
  EXPECT_EQ(measured.limit(), v1::LIMIT_MAX_RESULT_BYTES);
  EXPECT_THAT(measured.result_bytes(), AllOf(Gt(99'000), Le(100'000)));
  EXPECT_EQ(Results(measured).size(), measured.result_count());
  const v1::Job own =
      AwaitEnd(Create(endless + "max_results: 2000 max_result_bytes: 9000000"));
  EXPECT_EQ(own.result_count(), 2000);
  EXPECT_THAT(own.warnings(), IsEmpty());
}

TEST_F(JobsTest, AJobExpiresEvenAcrossARestart) {
  const v1::Job lasting = AwaitEnd(Create(kSmall));
  const v1::Job brief =
      AwaitEnd(Create(std::string(kSmall) + "expire_after_seconds: 1"));
  EXPECT_TRUE(brief.has_expire_time());
  Restart();
  while (client().GetJob(brief.id()).ok())
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
  EXPECT_THAT(client().GetJob(brief.id()),
              Fails(StatusCode::kNotFound, brief.id()));
  EXPECT_EQ(Results(lasting).size(), 3);
}

TEST_F(JobsTest, LimitsCutAJobShortAndKeepItsResults) {
  const v1::Job full =
      AwaitEnd(Create(std::string(kEndless) + "max_results: 100"));
  EXPECT_EQ(full.state(), v1::JOB_STATE_SUCCEEDED);
  EXPECT_EQ(full.limit(), v1::LIMIT_MAX_RESULTS);
  EXPECT_EQ(Results(full).size(), 100);
  const v1::Job late =
      AwaitEnd(Create(std::string(kBarren) + "timeout_seconds: 0.05"));
  EXPECT_EQ(late.limit(), v1::LIMIT_TIMEOUT);
  EXPECT_THAT(late.warnings(), IsEmpty());
}

TEST_F(JobsTest, KeepsDistancesForTheJobsThatTheyServe) {
  const Graph graph =
      MakeGraph("a-b b-c c-d d-e f-g", "a:x b:y c:x d:z e:y f:x g:y");
  std::vector<std::string> results;
  const auto reuses = [&](const std::string& parameters) {
    const v1::Job job =
        AwaitEnd(Create(R"(dataset: "g" threads: 1 itemsets { max_size: 3 )" +
                        parameters + "}"));
    results = Results(job);
    return job.notes_size() == 1;
  };
  Import("g", graph);
  EXPECT_FALSE(reuses(R"(min_frequency: "2")"));
  const std::vector<std::string> frequent = results;
  EXPECT_FALSE(reuses(""));
  const std::vector<std::string> all = results;
  EXPECT_FALSE(reuses("unreachable_distance: 9"));
  Restart();
  EXPECT_TRUE(reuses(R"(min_frequency: "2")"));
  EXPECT_EQ(results, frequent);
  EXPECT_TRUE(reuses(""));
  EXPECT_EQ(results, all);
  EXPECT_EQ(all.size(), 4);
  EXPECT_FALSE(reuses("unreachable_distance: 8"));
  ASSERT_OK(client().DeleteDataset("g"));
  Import("g", graph);
  EXPECT_FALSE(reuses(""));
}

TEST_F(JobsTest, CountsWithoutStoring) {
  const v1::Job job =
      AwaitEnd(Create(std::string(kSmall) + "count_only: true"));
  EXPECT_EQ(job.result_count(), 3);
  EXPECT_THAT(Results(job), IsEmpty());
}

TEST_F(JobsTest, SaysWhyThereAreNoResults) {
  EXPECT_THAT(
      AwaitEnd(Create(R"(dataset: "small" iss { min_items: 3 })")).warnings(),
      ElementsAre(HasSubstr("`min_items` 3")));
}

TEST_F(JobsTest, ListsMoreThanAPageNewestFirst) {
  for (int i = 0; i < 103; ++i) Create(kSmall);
  int expected = 103;
  for (const v1::Job& job : Must(client().ListJobs())) {
    EXPECT_EQ(job.id(), std::to_string(expected--));
  }
  EXPECT_EQ(expected, 0);
}

}  // namespace
}  // namespace lode
