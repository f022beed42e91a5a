#include "client/cpp/client.h"

#include <condition_variable>
#include <random>
#include <thread>
#include <utility>

#include <absl/synchronization/mutex.h>
#include <google/protobuf/arena.h>
#include <grpcpp/create_channel.h>
#include <grpcpp/security/credentials.h>

#include "base/status.h"
#include "client/cpp/steps.h"
#include "lode/v1/dataset_service.grpc.pb.h"
#include "lode/v1/mining_service.grpc.pb.h"

namespace lode {
namespace {

using DatasetStub = v1::DatasetService::Stub;
using MiningStub = v1::MiningService::Stub;
using Step = v1::ImportDatasetRequest;

absl::Status FromGrpc(const grpc::Status& status) {
  return {static_cast<absl::StatusCode>(status.error_code()),
          status.error_message()};
}

std::shared_ptr<grpc::Channel> Connect(const std::string& address) {
  // Debian builds Abseil with it on, at a cost to each of gRPC's locks.
  absl::SetMutexDeadlockDetectionMode(absl::OnDeadlockCycle::kIgnore);
  grpc::ChannelArguments arguments;
  // Notices a server that has vanished. The server allows pings this often.
  arguments.SetInt(GRPC_ARG_KEEPALIVE_TIME_MS, 30'000);
  arguments.SetInt(GRPC_ARG_HTTP2_MAX_PINGS_WITHOUT_DATA, 0);
  if (address.starts_with("127.") || address.starts_with("localhost:") ||
      address.starts_with("[::1]:")) {
    arguments.SetInt(GRPC_ARG_ENABLE_HTTP_PROXY, 0);
  }
  return grpc::CreateCustomChannel(address, grpc::InsecureChannelCredentials(),
                                   arguments);
}

template <typename Stub, typename Request, typename Response>
absl::StatusOr<Response> Call(Stub& stub,
                              grpc::Status (Stub::*method)(grpc::ClientContext*,
                                                           const Request&,
                                                           Response*),
                              const Request& request) {
  grpc::ClientContext context;
  Response response;
  LODE_RETURN_IF_ERROR(FromGrpc((stub.*method)(&context, request, &response)));
  return response;
}

// Calls `take(page)` for each page.
template <typename Stub, typename Method, typename Request, typename Take>
absl::Status ForEachPage(Stub& stub, Method method, Request request,
                         Take take) {
  do {
    LODE_ASSIGN_OR_RETURN(const auto page, Call(stub, method, request));
    take(page);
    request.set_page_token(page.next_page_token());
  } while (!request.page_token().empty());
  return absl::OkStatus();
}

// Calls `read(message)` for each message, until it returns false.
template <typename Stub, typename Request, typename Message, typename Read>
absl::Status ReadStream(Stub& stub,
                        std::unique_ptr<grpc::ClientReader<Message>> (
                            Stub::*method)(grpc::ClientContext*,
                                           const Request&),
                        const Request& request, Read read) {
  grpc::ClientContext context;
  const auto stream = (stub.*method)(&context, request);
  for (bool wanted = true;;) {
    google::protobuf::Arena arena;
    auto* message = google::protobuf::Arena::CreateMessage<Message>(&arena);
    if (!stream->Read(message)) {
      const absl::Status ended = FromGrpc(stream->Finish());
      return wanted ? ended : absl::OkStatus();
    }
    if (wanted && !read(*message)) {
      wanted = false;
      context.TryCancel();
    }
  }
}

template <typename Method, typename Request>
absl::Status ReadResults(MiningStub& stub, Method method,
                         const Request& request,
                         Client::Reader<v1::ResultBatch> read) {
  std::string huge;
  bool parsed = true;
  LODE_RETURN_IF_ERROR(
      ReadStream(stub, method, request, [&](v1::ResultBatch& batch) {
        huge += batch.fragment().data();
        if (batch.fragment().last()) {
          parsed =
              batch.add_results()->ParseFromString(std::exchange(huge, {}));
        }
        batch.clear_fragment();
        return parsed && read(batch);
      }));
  if (parsed) return absl::OkStatus();
  return absl::DataLossError("the server sent a broken result");
}

// `send_graph` sends the steps between the header and the finish.
absl::StatusOr<v1::Dataset> Import(
    DatasetStub& stub, const v1::ImportHeader& header,
    absl::FunctionRef<absl::Status(Send)> send_graph) {
  grpc::ClientContext context;
  v1::Dataset dataset;
  const auto stream = stub.ImportDataset(&context, &dataset);
  const auto send = [&](const Step& step) { return stream->Write(step); };
  Step step;
  *step.mutable_header() = header;
  const absl::Status sent = send(step) ? send_graph(send) : absl::OkStatus();
  if (sent.ok()) {
    step.mutable_finish();
    send(step);
  }
  stream->WritesDone();
  const absl::Status stored = FromGrpc(stream->Finish());
  LODE_RETURN_IF_ERROR(sent);
  LODE_RETURN_IF_ERROR(stored);
  return dataset;
}

void WatchImport(DatasetStub& stub, const std::string& token,
                 const Client::UploadProgress& progress,
                 const std::stop_token& stop) {
  v1::GetImportProgressRequest request;
  request.set_progress_token(token);
  std::mutex mutex;
  std::unique_lock lock(mutex);
  std::condition_variable_any wakeup;
  while (!wakeup.wait_for(lock, stop, std::chrono::milliseconds(200),
                          [&] { return stop.stop_requested(); })) {
    const auto now = Call(stub, &DatasetStub::GetImportProgress, request);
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

struct Client::Stubs {
  explicit Stubs(const std::shared_ptr<grpc::Channel>& channel)
      : datasets(channel), mining(channel) {}

  DatasetStub datasets;
  MiningStub mining;
};

Client::Client(const std::string& address)
    : stubs_(std::make_unique<Stubs>(Connect(address))) {}

Client::~Client() = default;

absl::StatusOr<v1::Dataset> Client::ImportFiles(
    const v1::ImportHeader& header, const std::vector<FileToUpload>& files,
    const UploadProgress& progress) const {
  LODE_ASSIGN_OR_RETURN(FileUpload upload, FileUpload::Open(files));
  v1::ImportHeader own = header;
  std::random_device random;
  if (progress)
    own.set_progress_token(
        fmt::format("{:x}-{:x}-{:x}", random(), random(), random()));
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
    const std::string& name, std::span<const v1::Elements> graphs) const {
  return Import(stubs_->datasets, Named<v1::ImportHeader>(name),
                [&](Send send) {
                  for (const v1::Elements& elements : graphs)
                    SendElements(elements, send);
                  return absl::OkStatus();
                });
}

absl::StatusOr<v1::Dataset> Client::GetDataset(const std::string& name) const {
  return Call(stubs_->datasets, &DatasetStub::GetDataset,
              Named<v1::GetDatasetRequest>(name));
}

absl::StatusOr<std::vector<v1::Dataset>> Client::ListDatasets() const {
  std::vector<v1::Dataset> all;
  LODE_RETURN_IF_ERROR(ForEachPage(
      stubs_->datasets, &DatasetStub::ListDatasets, v1::ListDatasetsRequest(),
      [&](const auto& page) {
        all.insert(all.end(), page.datasets().begin(), page.datasets().end());
      }));
  return all;
}

absl::Status Client::DeleteDataset(const std::string& name) const {
  return Call(stubs_->datasets, &DatasetStub::DeleteDataset,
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
  LODE_RETURN_IF_ERROR(ForEachPage(
      stubs_->datasets, &DatasetStub::GetSubgraph, std::move(request),
      [&](const auto& page) {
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

absl::Status Client::GenerateFiles(const v1::GenerateFilesRequest& request,
                                   Reader<v1::File> read) const {
  return ReadStream(stubs_->datasets, &DatasetStub::GenerateFiles, request,
                    read);
}

absl::StatusOr<v1::Job> Client::CreateJob(const v1::JobSpec& spec,
                                          const std::string& request_id) const {
  v1::CreateJobRequest request;
  *request.mutable_spec() = spec;
  request.set_request_id(request_id);
  return Call(stubs_->mining, &MiningStub::CreateJob, request);
}

absl::StatusOr<v1::Job> Client::GetJob(const std::string& id) const {
  return Call(stubs_->mining, &MiningStub::GetJob,
              WithId<v1::GetJobRequest>(id));
}

absl::StatusOr<std::vector<v1::Job>> Client::ListJobs() const {
  std::vector<v1::Job> all;
  LODE_RETURN_IF_ERROR(ForEachPage(
      stubs_->mining, &MiningStub::ListJobs, v1::ListJobsRequest(),
      [&](const auto& page) {
        all.insert(all.end(), page.jobs().begin(), page.jobs().end());
      }));
  return all;
}

absl::StatusOr<v1::Job> Client::CancelJob(const std::string& id) const {
  return Call(stubs_->mining, &MiningStub::CancelJob,
              WithId<v1::CancelJobRequest>(id));
}

absl::Status Client::DeleteJob(const std::string& id) const {
  return Call(stubs_->mining, &MiningStub::DeleteJob,
              WithId<v1::DeleteJobRequest>(id))
      .status();
}

absl::Status Client::WatchJob(const std::string& id,
                              Reader<v1::Job> read) const {
  return ReadStream(stubs_->mining, &MiningStub::WatchJob,
                    WithId<v1::WatchJobRequest>(id), read);
}

absl::Status Client::StreamResults(const v1::StreamResultsRequest& request,
                                   Reader<v1::ResultBatch> read) const {
  return ReadResults(stubs_->mining, &MiningStub::StreamResults, request, read);
}

absl::Status Client::Mine(const v1::JobSpec& spec,
                          Reader<v1::ResultBatch> read) const {
  v1::MineRequest request;
  *request.mutable_spec() = spec;
  return ReadResults(stubs_->mining, &MiningStub::Mine, request, read);
}

}  // namespace lode
