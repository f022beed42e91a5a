// What a stranger's client sees, with nothing of ours but the .proto files.

#include <grpcpp/create_channel.h>
#include <grpcpp/impl/codegen/client_unary_call.h>
#include <grpcpp/security/credentials.h>

#include "grpc/health/v1/health.pb.h"
#include "lode/v1/dataset_service.grpc.pb.h"
#include "lode/v1/mining_service.grpc.pb.h"
#include "tests/support/service.h"

namespace lode {
namespace {

using ::testing::HasSubstr;
using ::testing::IsEmpty;

class ProtocolTest : public ServiceTest {
 protected:
  // The error's message, or "stored".
  std::string Upload(const std::vector<std::string>& steps) {
    grpc::ClientContext context;
    v1::Dataset dataset;
    const auto stream = datasets_.ImportDataset(&context, &dataset);
    for (const std::string& step : steps) {
      stream->Write(Parse<v1::ImportDatasetRequest>(step));
    }
    stream->WritesDone();
    const grpc::Status status = stream->Finish();
    return status.ok() ? "stored" : status.error_message();
  }

  std::shared_ptr<grpc::Channel> channel_ =
      grpc::CreateChannel(address(), grpc::InsecureChannelCredentials());
  v1::DatasetService::Stub datasets_{channel_};
  v1::MiningService::Stub mining_{channel_};
};

TEST_F(ProtocolTest, AnUploadMustComeWholeAndInOrder) {
  const std::string file =
      R"(file { role: FILE_ROLE_GRAPH name: "f" data: "a,b" })";
  EXPECT_THAT(Upload({}), HasSubstr("`finish`"));
  EXPECT_THAT(Upload({"header {}", file}), HasSubstr("`finish`"));
  EXPECT_THAT(Upload({file, "finish {}"}), HasSubstr("`header`"));
  EXPECT_THAT(Upload({"header {}", "header {}"}), HasSubstr("`header`"));
  EXPECT_THAT(Upload({"header {}", ""}), HasSubstr("`step`"));
  EXPECT_THAT(Upload({"header {}", "finish {}"}), HasSubstr("needs a file"));
  EXPECT_THAT(Upload({"header {}", "file {}"}), HasSubstr("`role`"));
  EXPECT_THAT(Upload({"header {}", "file { role: 77 }"}), HasSubstr("`role`"));
  EXPECT_THAT(Upload({"header {}", file, "elements {}"}),
              HasSubstr("not both"));
  EXPECT_THAT(Upload({"header {}", file, "finish {}", file}),
              HasSubstr("last"));
  EXPECT_THAT(
      Upload({"header {}", R"(file { role: FILE_ROLE_ITEMS name: "f" })",
              R"(file { role: FILE_ROLE_ITEMS name: "g" })"}),
      HasSubstr("1 file"));
  EXPECT_THAT(Must(client().ListDatasets()), IsEmpty());
  EXPECT_EQ(Upload({"header {}", file, "finish {}"}), "stored");
}

TEST_F(ProtocolTest, CreateDatasetJoinsPiecesThatSplitACharacter) {
  grpc::ClientContext context;
  v1::Dataset dataset;
  const auto request = Parse<v1::CreateDatasetRequest>(R"(
      name: "g"
      files { role: FILE_ROLE_GRAPH data: "a,\303" }
      files { role: FILE_ROLE_ITEMS data: "a,x\n" }
      files { role: FILE_ROLE_GRAPH data: "\251\n" })");
  ASSERT_TRUE(datasets_.CreateDataset(&context, request, &dataset).ok());
  EXPECT_EQ(dataset.item_count(), 1);
  EXPECT_EQ(Must(client().GetSubgraph("g", {"a", "é"})).edges_size(), 1);
}

TEST_F(ProtocolTest, RefusesAPageTokenThatItDidNotGive) {
  grpc::ClientContext context;
  v1::ListJobsResponse page;
  EXPECT_EQ(
      mining_
          .ListJobs(&context, Parse<v1::ListJobsRequest>(R"(page_token: "x")"),
                    &page)
          .error_code(),
      grpc::INVALID_ARGUMENT);
}

TEST_F(ProtocolTest, AHugeResultComesInFragmentsBetweenSmallOnes) {
  constexpr int kVertices = 50'000;
  const auto name = [](int i) {
    return std::string(100, 'v') + std::to_string(i);
  };
  v1::Elements path;
  for (int i = 0; i < kVertices; ++i) {
    v1::Vertex& vertex = *path.add_vertices();
    vertex.set_name(name(i));
    vertex.add_items("all");
    if (i < 4) vertex.add_items(i < 2 ? "first" : "second");
    if (i == 0) continue;
    v1::Edge& edge = *path.add_edges();
    edge.set_source(name(i - 1));
    edge.set_target(name(i));
  }
  ASSERT_OK(client().ImportElements("path", path));

  grpc::ClientContext context;
  const auto stream = mining_.Mine(
      &context, Parse<v1::MineRequest>(R"(spec { dataset: "path" iss {} })"));
  std::string joined;
  uint64_t count = 0;
  v1::ResultBatch batch;
  while (stream->Read(&batch)) {
    EXPECT_LT(batch.ByteSizeLong(), 1 << 20);
    EXPECT_EQ(batch.offset(), count);
    joined += batch.fragment().data();
    count += batch.results_size() + (batch.fragment().last() ? 1 : 0);
  }
  ASSERT_TRUE(stream->Finish().ok());
  EXPECT_EQ(count, 3);
  v1::Result huge;
  ASSERT_TRUE(huge.ParseFromString(joined));
  EXPECT_EQ(huge.iss().vertices_size(), kVertices);
  EXPECT_EQ(
      std::ranges::count(Results(Must(client().GetJob("1"))), OneLine(huge)),
      1);
}

TEST_F(ProtocolTest, AStalledReaderHoldsUpNeitherTheJobNorAShutdown) {
  ImportSmallAndClique();
  const v1::Job job = Create(std::string(kEndless) + "max_results: 200000");
  grpc::ClientContext context;
  v1::StreamResultsRequest request;
  request.set_id(job.id());
  const auto stalled = mining_.StreamResults(&context, request);
  EXPECT_EQ(AwaitEnd(job).result_count(), 200'000);
  Restart();
  EXPECT_EQ(Results(job, 199'999).size(), 1);
}

TEST_F(ProtocolTest, AnswersHealthChecks) {
  namespace health = grpc::health::v1;
  const grpc::internal::RpcMethod check("/grpc.health.v1.Health/Check",
                                        grpc::internal::RpcMethod::NORMAL_RPC);
  for (const char* service :
       {"", "lode.v1.DatasetService", "lode.v1.MiningService"}) {
    grpc::ClientContext context;
    health::HealthCheckRequest request;
    request.set_service(service);
    health::HealthCheckResponse response;
    ASSERT_TRUE(grpc::internal::BlockingUnaryCall(channel_.get(), check,
                                                  &context, request, &response)
                    .ok());
    EXPECT_EQ(response.status(), health::HealthCheckResponse::SERVING);
  }
}

}  // namespace
}  // namespace lode
