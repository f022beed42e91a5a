#include <set>

#include "tests/support/graphs.h"
#include "tests/support/service.h"

namespace lode {
namespace {

using absl::StatusCode;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::UnorderedElementsAre;

class JobsTest : public ServiceTest {
 protected:
  JobsTest() { ImportSmallAndClique(); }

  absl::Status Refusal(const std::string& spec) {
    return client().CreateJob(Parse<v1::JobSpec>(spec)).status();
  }
};

TEST_F(JobsTest, MinesAndKeepsAllAcrossARestart) {
  const v1::Job job = AwaitEnd(Create(kSmall));
  EXPECT_EQ(job.state(), v1::JOB_STATE_SUCCEEDED);
  EXPECT_EQ(job.progress(), 1);
  EXPECT_EQ(job.result_count(), 3);
  EXPECT_GT(job.candidates(), 0);
  EXPECT_GT(job.mining_seconds(), 0);
  EXPECT_EQ(job.spec().iss().ShortDebugString(), "min_items: 1 min_edges: 1");
  const std::vector<std::string> results = Results(job);
  EXPECT_THAT(
      results,
      UnorderedElementsAre(
          R"(iss { items: "x" vertices: "a" vertices: "b" vertices: "c" edge_count: 2 })",
          R"(iss { items: "x" items: "y" vertices: "a" vertices: "b" edge_count: 1 })",
          R"(iss { items: "x" items: "z" vertices: "d" vertices: "e" edge_count: 1 })"));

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

TEST_F(JobsTest, RunsSeveralAtOnceAndQueuesTheRest) {
  const v1::Job first = Create(kBarren);
  AwaitRunning(first);
  EXPECT_EQ(AwaitEnd(Create(kSmall)).result_count(), 3);
  AwaitRunning(Create(kBarren));
  const v1::Job dropped = Create(kSmall);
  const v1::Job waiting = Create(kSmall);
  EXPECT_EQ(Must(client().GetJob(waiting.id())).state(), v1::JOB_STATE_QUEUED);
  EXPECT_THAT(client().DeleteDataset("small"),
              Fails(StatusCode::kFailedPrecondition, "2 jobs"));
  EXPECT_THAT(client().DeleteJob(first.id()),
              Fails(StatusCode::kFailedPrecondition, "cancel"));

  const v1::Job never_ran = Must(client().CancelJob(dropped.id()));
  EXPECT_EQ(never_ran.state(), v1::JOB_STATE_CANCELLED);
  EXPECT_FALSE(never_ran.has_start_time());
  ASSERT_OK(client().CancelJob(first.id()));
  EXPECT_EQ(AwaitEnd(waiting).state(), v1::JOB_STATE_SUCCEEDED);
  EXPECT_EQ(Must(client().CancelJob(waiting.id())).state(),
            v1::JOB_STATE_SUCCEEDED);
  EXPECT_OK(client().DeleteDataset("small"));
}

TEST_F(JobsTest, ARestartFailsRunningJobsAndRunsQueuedOnes) {
  const v1::Job running = Create(kEndless);
  AwaitRunning(running, 10);
  AwaitRunning(Create(kBarren));
  const v1::Job queued = Create(kSmall);
  Restart();
  EXPECT_EQ(AwaitEnd(queued).result_count(), 3);
  const v1::Job failed = AwaitEnd(running);
  EXPECT_EQ(failed.state(), v1::JOB_STATE_FAILED);
  EXPECT_EQ(Results(failed, failed.result_count() - 10, 0, StatusCode::kAborted)
                .size(),
            10);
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
