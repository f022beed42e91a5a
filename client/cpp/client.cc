#include "client/cpp/client.h"

#include <algorithm>
#include <condition_variable>
#include <random>
#include <thread>
#include <utility>

#include <absl/strings/ascii.h>
#include <grpcpp/generic/generic_stub.h>

// gRPC and Protocol Buffers once had logs of their own, and now use Abseil's.
#if __has_include(<google/protobuf/stubs/logging.h>)
#include <grpc/support/log.h>
#else
#include <absl/log/globals.h>
#endif

#include "base/status.h"
#include "client/cpp/channel.h"
#include "client/cpp/result_cursor.h"
#include "client/cpp/service.h"
#include "client/cpp/steps.h"
#include "grpc/health/v1/health.pb.h"
#include "lode/v1/admin_service.grpc.pb.h"
#include "lode/v1/dataset_service.grpc.pb.h"
#include "lode/v1/mining_service.grpc.pb.h"

namespace lode {
namespace {

using AdminStub = v1::AdminService::Stub;
using DatasetStub = v1::DatasetService::Stub;
using MiningStub = v1::MiningService::Stub;
using Step = v1::ImportDatasetRequest;

constexpr std::chrono::seconds kHealthDeadline(10);
constexpr std::chrono::seconds kProgressDeadline(2);

std::string RandomId() {
  std::random_device random;
  return fmt::format("{:08x}{:08x}{:08x}{:08x}", random(), random(), random(),
                     random());
}

// A server that stops cancels the streams whose readers lag behind.
grpc::Status LostUnlessCancelled(const grpc::Status& ended,
                                 const v1::Job& job) {
  const bool lost = ended.error_code() == grpc::StatusCode::CANCELLED &&
                    job.state() != v1::JOB_STATE_CANCELLED;
  return lost ? grpc::Status(grpc::StatusCode::UNAVAILABLE, "it has stopped")
              : ended;
}

// `mine`, if there is one, is called until a batch has named the job.
absl::Status ReadResults(Service<MiningStub>& mining,
                         const v1::MineRequest* mine, ResultCursor cursor,
                         Client::Reader<v1::ResultBatch> read) {
  absl::Status taken;
  LODE_RETURN_IF_ERROR(mining.channel.Persist([&](bool& heard) {
    const auto take = [&](v1::ResultBatch& batch) {
      heard = true;
      taken = cursor.Take(batch);
      return taken.ok() && read(batch);
    };
    const v1::StreamResultsRequest rest = cursor.Restart();
    const grpc::Status ended = LostUnlessCancelled(
        mine != nullptr && rest.id().empty()
            ? mining.ReadStream(&MiningStub::Mine, *mine, take)
            : mining.ReadStream(&MiningStub::StreamResults, rest, take),
        cursor.job());
    // To ask for the remaining 0 would be to ask for all.
    const bool whole = ended.error_code() == grpc::StatusCode::UNAVAILABLE &&
                       cursor.has_reached_limit();
    return whole ? grpc::Status::OK : ended;
  }));
  return taken;
}

// `send_graph` sends the steps between the header and the finish.
absl::StatusOr<v1::Dataset> Import(
    Service<DatasetStub>& datasets, const v1::ImportHeader& header,
    absl::FunctionRef<absl::Status(Send)> send_graph) {
  v1::Dataset dataset;
  absl::Status sent;
  const absl::Status stored = datasets.channel.Once([&] {
    const auto context = datasets.channel.NewContext();
    const auto stream = datasets.stub.ImportDataset(context.get(), &dataset);
    const auto send = [&](const Step& step) { return stream->Write(step); };
    Step step;
    *step.mutable_header() = header;
    if (send(step)) sent = send_graph(send);
    if (sent.ok()) {
      step.mutable_finish();
      send(step);
    }
    stream->WritesDone();
    return stream->Finish();
  });
  LODE_RETURN_IF_ERROR(sent);
  LODE_RETURN_IF_ERROR(stored);
  return dataset;
}

void WatchImport(Service<DatasetStub>& datasets, const std::string& token,
                 const Client::UploadProgress& progress,
                 const std::stop_token& stop) {
  v1::GetImportProgressRequest request;
  request.set_progress_token(token);
  std::mutex mutex;
  std::unique_lock lock(mutex);
  std::condition_variable_any wakeup;
  while (!wakeup.wait_for(lock, stop, std::chrono::milliseconds(200),
                          [&] { return stop.stop_requested(); })) {
    const auto now = datasets.CallOnce(&DatasetStub::GetImportProgress, request,
                                       kProgressDeadline);
    if (now.ok()) progress(*now);
  }
}

template <typename Request>
Request Named(const std::string& name) {
  Request request;
  request.set_name(name);
  return request;
}

template <typename Request>
Request WithId(const std::string& id) {
  Request request;
  request.set_id(id);
  return request;
}

}  // namespace

void SilenceGrpcLog() {
#if __has_include(<google/protobuf/stubs/logging.h>)
  gpr_set_log_function([](gpr_log_func_args*) {});
#else
  absl::SetMinLogLevel(absl::LogSeverityAtLeast::kFatal);
#endif
}

struct Client::Stubs {
  Stubs(const std::string& address, ClientOptions options,
        const std::optional<TlsFiles>& tls)
      : channel(address, std::move(options), tls) {}

  Channel channel;
  Service<AdminStub> admin{channel};
  Service<DatasetStub> datasets{channel};
  Service<MiningStub> mining{channel};
};

Client::Client(const std::string& address)
    : Client(std::make_unique<Stubs>(address, ClientOptions(), std::nullopt)) {}

Client::Client(std::unique_ptr<Stubs> stubs) : stubs_(std::move(stubs)) {}

absl::StatusOr<Client> Client::Create(const std::string& address,
                                      ClientOptions options) {
  absl::StripAsciiWhitespace(&options.token);
  // gRPC would log such a header, and abort.
  if (!std::ranges::all_of(options.token, absl::ascii_isprint))
    return InvalidArgument("the token must be one line of printable ASCII");
  LODE_ASSIGN_OR_RETURN(const auto tls, ReadTlsFiles(options));
  return Client(std::make_unique<Stubs>(address, std::move(options), tls));
}

Client::Client(Client&&) noexcept = default;
Client& Client::operator=(Client&&) noexcept = default;
Client::~Client() = default;

absl::Status Client::CheckHealth() const {
  using Request = grpc::health::v1::HealthCheckRequest;
  using Response = grpc::health::v1::HealthCheckResponse;
  const Channel& channel = stubs_->channel;
  const auto context = channel.NewContext(kHealthDeadline);
  grpc::CompletionQueue queue;
  const auto call =
      grpc::TemplatedGenericStub<Request, Response>(channel.grpc())
          .PrepareUnaryCall(context.get(), "/grpc.health.v1.Health/Check", {},
                            &queue);
  Response response;
  grpc::Status status;
  call->StartCall();
  call->Finish(&response, &status, nullptr);
  void* tag = nullptr;
  bool ok = false;
  queue.Next(&tag, &ok);
  LODE_RETURN_IF_ERROR(channel.Explain(status));
  if (response.status() == Response::SERVING) return absl::OkStatus();
  return absl::UnavailableError("the server answers, and is not serving");
}

absl::StatusOr<v1::Server> Client::GetServer() const {
  return stubs_->admin.Call(&AdminStub::GetServer, v1::GetServerRequest());
}

absl::StatusOr<v1::Backup> Client::CreateBackup() const {
  // To another disk it is a copy, which takes as long as the store is large.
  return stubs_->admin.CallOnce(&AdminStub::CreateBackup,
                                v1::CreateBackupRequest(),
                                /*deadline=*/std::nullopt);
}

absl::StatusOr<v1::Dataset> Client::ImportFiles(
    const v1::ImportHeader& header, const std::vector<FileToUpload>& files,
    const UploadProgress& progress) const {
  LODE_ASSIGN_OR_RETURN(FileUpload upload, FileUpload::Open(files));
  v1::ImportHeader own = header;
  if (progress) own.set_progress_token(RandomId());
  std::jthread watcher;
  return Import(stubs_->datasets, own, [&](Send send) {
    absl::Status sent = upload.SendAll(send, progress);
    if (progress) {
      watcher = std::jthread([&](const std::stop_token& stop) {
        WatchImport(stubs_->datasets, own.progress_token(), progress, stop);
      });
    }
    return sent;
  });
}

absl::StatusOr<v1::Dataset> Client::ImportElements(
    const std::string& name, const v1::Elements& elements) const {
  return ImportElements(name, {&elements, 1});
}

absl::StatusOr<v1::Dataset> Client::ImportElements(
    const std::string& name, std::span<const v1::Elements> graphs,
    const v1::ImportOptions& options) const {
  auto header = Named<v1::ImportHeader>(name);
  *header.mutable_options() = options;
  return Import(stubs_->datasets, header, [&](Send send) {
    for (const v1::Elements& elements : graphs) SendElements(elements, send);
    return absl::OkStatus();
  });
}

absl::StatusOr<v1::Dataset> Client::GetDataset(const std::string& name) const {
  return stubs_->datasets.Call(&DatasetStub::GetDataset,
                               Named<v1::GetDatasetRequest>(name));
}

absl::StatusOr<v1::DrawPatternResponse> Client::DrawPattern(
    const v1::DrawPatternRequest& request) const {
  return stubs_->datasets.Call(&DatasetStub::DrawPattern, request);
}

absl::StatusOr<std::vector<v1::Dataset>> Client::ListDatasets() const {
  std::vector<v1::Dataset> all;
  LODE_RETURN_IF_ERROR(stubs_->datasets.ForEachPage(
      &DatasetStub::ListDatasets, v1::ListDatasetsRequest(),
      [&](const auto& page) {
        all.insert(all.end(), page.datasets().begin(), page.datasets().end());
      }));
  return all;
}

absl::Status Client::DeleteDataset(const std::string& name) const {
  return stubs_->datasets
      .CallOnce(&DatasetStub::DeleteDataset,
                Named<v1::DeleteDatasetRequest>(name))
      .status();
}

absl::StatusOr<v1::Elements> Client::GetSubgraph(
    const std::string& dataset, const std::vector<std::string>& vertices,
    const std::string& graph) const {
  v1::GetSubgraphRequest request;
  request.set_dataset(dataset);
  request.set_graph(graph);
  request.mutable_vertices()->Add(vertices.begin(), vertices.end());
  v1::Elements all;
  LODE_RETURN_IF_ERROR(stubs_->datasets.ForEachPage(
      &DatasetStub::GetSubgraph, std::move(request), [&](const auto& page) {
        for (const v1::Vertex& vertex : page.elements().vertices()) {
          if (all.vertices().empty() ||
              all.vertices().rbegin()->name() != vertex.name()) {
            all.add_vertices();
          }
          all.mutable_vertices()->rbegin()->MergeFrom(vertex);
        }
        all.mutable_edges()->MergeFrom(page.elements().edges());
      }));
  return all;
}

absl::StatusOr<v1::GetItemDistancesResponse> Client::GetItemDistances(
    const v1::GetItemDistancesRequest& request) const {
  return stubs_->datasets.Call(&DatasetStub::GetItemDistances, request);
}

absl::Status Client::GenerateFiles(const v1::GenerateFilesRequest& request,
                                   Reader<v1::File> read) const {
  return stubs_->channel.Once([&] {
    return stubs_->datasets.ReadStream(&DatasetStub::GenerateFiles, request,
                                       read);
  });
}

absl::StatusOr<v1::Job> Client::CreateJob(const v1::JobSpec& spec,
                                          const std::string& request_id) const {
  v1::CreateJobRequest request;
  *request.mutable_spec() = spec;
  request.set_request_id(request_id.empty() ? RandomId() : request_id);
  return stubs_->mining.Call(&MiningStub::CreateJob, request);
}

absl::StatusOr<v1::Estimate> Client::EstimateJob(
    const v1::JobSpec& spec) const {
  v1::EstimateJobRequest request;
  *request.mutable_spec() = spec;
  return stubs_->mining.Call(&MiningStub::EstimateJob, request);
}

absl::StatusOr<v1::Exploration> Client::ExploreDataset(
    const v1::ExploreDatasetRequest& request) const {
  // The request has its own limit, which may be far above a call's.
  return stubs_->mining.CallOnce(&MiningStub::ExploreDataset, request,
                                 /*deadline=*/std::nullopt);
}

absl::StatusOr<v1::Job> Client::GetJob(const std::string& id) const {
  return stubs_->mining.Call(&MiningStub::GetJob,
                             WithId<v1::GetJobRequest>(id));
}

absl::StatusOr<std::vector<v1::Job>> Client::ListJobs() const {
  std::vector<v1::Job> all;
  LODE_RETURN_IF_ERROR(stubs_->mining.ForEachPage(
      &MiningStub::ListJobs, v1::ListJobsRequest(), [&](const auto& page) {
        all.insert(all.end(), page.jobs().begin(), page.jobs().end());
      }));
  return all;
}

absl::StatusOr<v1::Job> Client::CancelJob(const std::string& id) const {
  return stubs_->mining.CallOnce(&MiningStub::CancelJob,
                                 WithId<v1::CancelJobRequest>(id));
}

absl::Status Client::DeleteJob(const std::string& id) const {
  return stubs_->mining
      .CallOnce(&MiningStub::DeleteJob, WithId<v1::DeleteJobRequest>(id))
      .status();
}

absl::StatusOr<v1::ListResultsResponse> Client::ListResults(
    const v1::ListResultsRequest& request) const {
  return stubs_->mining.Call(&MiningStub::ListResults, request);
}

absl::Status Client::WatchJob(const std::string& id,
                              Reader<v1::Job> read) const {
  v1::Job last;
  absl::Status same;
  LODE_RETURN_IF_ERROR(stubs_->channel.Persist([&](bool& heard) {
    const auto take = [&](const v1::Job& job) {
      heard = true;
      same = CheckSameJob(std::exchange(last, job), job);
      return same.ok() && read(job);
    };
    return LostUnlessCancelled(
        stubs_->mining.ReadStream(&MiningStub::WatchJob,
                                  WithId<v1::WatchJobRequest>(id), take),
        last);
  }));
  return same;
}

absl::Status Client::StreamResults(const v1::StreamResultsRequest& request,
                                   Reader<v1::ResultBatch> read) const {
  return ReadResults(stubs_->mining, nullptr, ResultCursor(request), read);
}

absl::Status Client::Mine(const v1::JobSpec& spec,
                          Reader<v1::ResultBatch> read) const {
  v1::MineRequest request;
  *request.mutable_spec() = spec;
  request.set_request_id(RandomId());
  return ReadResults(stubs_->mining, &request, ResultCursor({}), read);
}

}  // namespace lode
