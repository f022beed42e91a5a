#include "base/words.h"
#include "lode/v1/mining_service.grpc.pb.h"
#include "server/datasets/requests.h"
#include "server/results/feeds.h"
#include "server/rpc/feed_streams.h"
#include "server/rpc/raw_call.h"
#include "server/rpc/services.h"

namespace lode {
namespace {

constexpr size_t kMaxStreamRequestBytes = size_t{256} << 10;

// The streams are raw, so that stored results go out as they are.
using Generated = v1::MiningService;
using RawStreams = Generated::WithRawCallbackMethod_WatchJob<
    Generated::WithRawCallbackMethod_StreamResults<
        Generated::WithRawCallbackMethod_Mine<Generated::Service>>>;

class MiningService final : public RawService<Generated, RawStreams> {
 public:
  using Call = grpc::ServerContext;
  using Empty = google::protobuf::Empty;
  using StreamCall = grpc::CallbackServerContext;
  using Stream = FeedStreams::Stream;

  MiningService(const Gate& gate, JobQueue& jobs, ResultPages& pages,
                Planner& planner, Metrics& metrics, size_t max_streams)
      : RawService(gate),
        jobs_(jobs),
        pages_(pages),
        planner_(planner),
        shelf_(jobs),
        streams_(gate.allowances(), metrics, max_streams) {
    ServePages("ListJobs", &MiningService::ListJobs);
    ServePages("ListResults", &MiningService::ListResults);
  }

  grpc::Status CreateJob(Call* call, const v1::CreateJobRequest* request,
                         v1::Job* job) override {
    return gate().Answer(*call, Right::kWrite, *request, job, [&] {
      return jobs_.Create(request->spec(), request->request_id());
    });
  }

  grpc::Status GetJob(Call* call, const v1::GetJobRequest* request,
                      v1::Job* job) override {
    return gate().Answer(*call, Right::kRead, *request, job,
                         [&] { return jobs_.Get(request->id()); });
  }

  grpc::Status ListJobs(Call* call, const v1::ListJobsRequest* request,
                        v1::ListJobsResponse* page) override {
    return gate().Answer(*call, Right::kRead, *request, page,
                         [&] { return jobs_.List(*request); });
  }

  grpc::Status CancelJob(Call* call, const v1::CancelJobRequest* request,
                         v1::Job* job) override {
    return gate().Answer(*call, Right::kWrite, *request, job,
                         [&] { return jobs_.Cancel(request->id()); });
  }

  grpc::Status DeleteJob(Call* call, const v1::DeleteJobRequest* request,
                         Empty*) override {
    return gate().Answer(*call, Right::kWrite, *request,
                         [&] { return jobs_.Delete(request->id()); });
  }

  grpc::Status ListResults(Call* call, const v1::ListResultsRequest* request,
                           v1::ListResultsResponse* page) override {
    return gate().Answer(*call, Right::kRead, *request, page, [&] {
      return pages_.List(*request, Abandonment(*call));
    });
  }

  grpc::Status EstimateJob(Call* call, const v1::EstimateJobRequest* request,
                           v1::Estimate* estimate) override {
    return gate().Answer(*call, Right::kWrite, *request, estimate, [&] {
      return planner_.Estimate(request->spec(), Abandonment(*call));
    });
  }

  grpc::Status ExploreDataset(Call* call,
                              const v1::ExploreDatasetRequest* request,
                              v1::Exploration* exploration) override {
    return gate().Answer(*call, Right::kWrite, *request, exploration, [&] {
      return planner_.Explore(*request, Abandonment(*call));
    });
  }

  Stream* WatchJob(StreamCall* call, const grpc::ByteBuffer* bytes) override {
    return StreamFeed<v1::WatchJobRequest>(
        *call, Right::kRead, *bytes, [&](const auto& request) {
          return std::make_unique<JobFeed>(jobs_, request.id());
        });
  }

  Stream* StreamResults(StreamCall* call,
                        const grpc::ByteBuffer* bytes) override {
    return StreamFeed<v1::StreamResultsRequest>(
        *call, Right::kRead, *bytes, [&](const auto& request) {
          return std::make_unique<ResultFeed>(jobs_, request, OptionsOf(*call));
        });
  }

  Stream* Mine(StreamCall* call, const grpc::ByteBuffer* bytes) override {
    return StreamFeed<v1::MineRequest>(
        *call, Right::kWrite, *bytes, [&](const auto& request) {
          return std::make_unique<MineFeed>(jobs_, request, OptionsOf(*call));
        });
  }

 private:
  ResultFeed::Options OptionsOf(const StreamCall& call) {
    return {shelf_, gate().allowances(),
            call.client_metadata().contains(kGatewayKey),
            call.client_metadata().contains(kWholeResultsKey)};
  }

  // Streams the feed that `open(request)` gives.
  template <typename Request, typename Open>
  Stream* StreamFeed(StreamCall& call, Right needed,
                     const grpc::ByteBuffer& bytes, Open open) {
    return streams_.Start(call, [&]() -> absl::StatusOr<std::unique_ptr<Feed>> {
      LODE_RETURN_IF_ERROR(gate().Admit(call, needed));
      // It is parsed in a reaction, and kept for as long as the stream.
      if (bytes.Length() > kMaxStreamRequestBytes) {
        return InvalidArgument("the request passes the limit of {}",
                               Counted(kMaxStreamRequestBytes, "byte"));
      }
      Request request;
      grpc::ByteBuffer copy = bytes;
      if (!grpc::SerializationTraits<Request>::Deserialize(&copy, &request)
               .ok()) {
        return InvalidArgument("the request is no {}", request.GetTypeName());
      }
      LODE_RETURN_IF_ERROR(RefuseUnknown(request));
      return open(request);
    });
  }

  JobQueue& jobs_;
  ResultPages& pages_;
  Planner& planner_;
  RunShelf shelf_;
  FeedStreams streams_;
};

}  // namespace

std::unique_ptr<grpc::Service> MakeMiningService(
    const Gate& gate, JobQueue& jobs, ResultPages& pages, Planner& planner,
    Metrics& metrics, size_t max_streams) {
  return std::make_unique<MiningService>(gate, jobs, pages, planner, metrics,
                                         max_streams);
}

}  // namespace lode
