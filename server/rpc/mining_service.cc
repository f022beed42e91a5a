#include "lode/v1/mining_service.grpc.pb.h"
#include "server/jobs/feeds.h"
#include "server/rpc/feed_reactor.h"
#include "server/rpc/reply.h"
#include "server/rpc/services.h"

namespace lode {
namespace {

using google::protobuf::Empty;
using Context = grpc::ServerContext;
using StreamContext = grpc::CallbackServerContext;
using Stream = grpc::ServerWriteReactor<grpc::ByteBuffer>;
using FeedOrError = absl::StatusOr<std::unique_ptr<Feed>>;

// The streams are raw, so that stored results go out as they are.
using Generated = v1::MiningService;
using Base = Generated::WithRawCallbackMethod_WatchJob<
    Generated::WithRawCallbackMethod_StreamResults<
        Generated::WithRawCallbackMethod_Mine<Generated::Service>>>;

// Streams the feed that `open(request)` gives.
template <typename Request, typename Open>
Stream* StreamFeed(const grpc::ByteBuffer& bytes, Open open) {
  return new FeedReactor(Guarded([&]() -> FeedOrError {
    Request request;
    grpc::ByteBuffer copy = bytes;
    if (!grpc::SerializationTraits<Request>::Deserialize(&copy, &request)
             .ok()) {
      return InvalidArgument("the request is no {}", request.GetTypeName());
    }
    return open(request);
  }));
}

class MiningService final : public Base {
 public:
  explicit MiningService(JobQueue& jobs) : jobs_(jobs) {}

  grpc::Status CreateJob(Context*, const v1::CreateJobRequest* request,
                         v1::Job* job) override {
    return Reply(job, [&] {
      return jobs_.Create(request->spec(), request->request_id());
    });
  }

  grpc::Status GetJob(Context*, const v1::GetJobRequest* request,
                      v1::Job* job) override {
    return Reply(job, [&] { return jobs_.Get(request->id()); });
  }

  grpc::Status ListJobs(Context*, const v1::ListJobsRequest* request,
                        v1::ListJobsResponse* page) override {
    return Reply(page, [&] { return jobs_.List(*request); });
  }

  grpc::Status CancelJob(Context*, const v1::CancelJobRequest* request,
                         v1::Job* job) override {
    return Reply(job, [&] { return jobs_.Cancel(request->id()); });
  }

  grpc::Status DeleteJob(Context*, const v1::DeleteJobRequest* request,
                         Empty*) override {
    return Reply([&] { return jobs_.Delete(request->id()); });
  }

  Stream* WatchJob(StreamContext*, const grpc::ByteBuffer* bytes) override {
    return StreamFeed<v1::WatchJobRequest>(*bytes, [&](const auto& request) {
      return std::make_unique<JobFeed>(jobs_, request.id());
    });
  }

  Stream* StreamResults(StreamContext*,
                        const grpc::ByteBuffer* bytes) override {
    return StreamFeed<v1::StreamResultsRequest>(
        *bytes, [&](const auto& request) {
          return std::make_unique<ResultFeed>(jobs_, request);
        });
  }

  Stream* Mine(StreamContext*, const grpc::ByteBuffer* bytes) override {
    return StreamFeed<v1::MineRequest>(*bytes, [&](const auto& request) {
      return std::make_unique<MineFeed>(jobs_, request);
    });
  }

 private:
  JobQueue& jobs_;
};

}  // namespace

std::unique_ptr<grpc::Service> MakeMiningService(JobQueue& jobs) {
  return std::make_unique<MiningService>(jobs);
}

}  // namespace lode
