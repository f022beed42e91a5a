// Lode's API for C++ programs. It follows pages, cuts uploads into pieces,
// rejoins huge results and outlasts a restart of the server; what each call
// does is told in the .proto files.

#ifndef LODE_CLIENT_CPP_CLIENT_H_
#define LODE_CLIENT_CPP_CLIENT_H_

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include <absl/functional/function_ref.h>
#include <absl/status/statusor.h>

#include "client/cpp/options.h"
#include "lode/v1/admin_service.pb.h"
#include "lode/v1/dataset_service.pb.h"
#include "lode/v1/mining_service.pb.h"

namespace lode {

// A file on the client's machine. The path "-" is standard input, and a folder
// stands for its .txt files.
struct FileToUpload {
  v1::FileRole role;
  std::filesystem::path path;
};

// Stops gRPC from writing to standard error, in the whole process. A newer gRPC
// writes through Abseil's log, so that falls silent too.
void SilenceGrpcLog();

// Thread-safe. A server that cannot be reached gives UNAVAILABLE. One that was
// reached and is lost is waited for, and the call goes on where it was; but
// imports, deletions, CancelJob, CreateBackup and GenerateFiles fail at once.
class Client {
 public:
  // Takes a stream's next message, and returns whether to go on.
  template <typename Message>
  using Reader = absl::FunctionRef<bool(const Message&)>;

  // Told of the upload, and then of the server's stages, from any thread.
  using UploadProgress = std::function<void(const v1::ImportProgress&)>;

  // `address` is HOST:PORT or unix:PATH. Connects at the first call.
  explicit Client(const std::string& address);
  // The same, but this fails if a file or the token is unfit.
  static absl::StatusOr<Client> Create(const std::string& address,
                                       ClientOptions options);
  Client(Client&&) noexcept;
  Client& operator=(Client&&) noexcept;
  ~Client();

  // OK if the server is serving. It needs no token, and waits 10 s at most.
  absl::Status CheckHealth() const;
  absl::StatusOr<v1::Server> GetServer() const;
  absl::StatusOr<v1::Backup> CreateBackup() const;

  absl::StatusOr<v1::Dataset> ImportFiles(
      const v1::ImportHeader& header, const std::vector<FileToUpload>& files,
      const UploadProgress& progress = {}) const;
  absl::StatusOr<v1::Dataset> ImportElements(
      const std::string& name, const v1::Elements& elements) const;
  // One for each graph of a collection.
  absl::StatusOr<v1::Dataset> ImportElements(
      const std::string& name, std::span<const v1::Elements> graphs,
      const v1::ImportOptions& options = {}) const;
  absl::StatusOr<v1::Dataset> GetDataset(const std::string& name) const;
  absl::StatusOr<std::vector<v1::Dataset>> ListDatasets() const;
  absl::Status DeleteDataset(const std::string& name) const;
  absl::StatusOr<v1::Elements> GetSubgraph(
      const std::string& dataset, const std::vector<std::string>& vertices,
      const std::string& graph = {}) const;
  absl::StatusOr<v1::DrawPatternResponse> DrawPattern(
      const v1::DrawPatternRequest& request) const;
  absl::StatusOr<v1::GetItemDistancesResponse> GetItemDistances(
      const v1::GetItemDistancesRequest& request) const;
  absl::Status GenerateFiles(const v1::GenerateFilesRequest& request,
                             Reader<v1::File> read) const;

  // With no `request_id` it makes one up, so that a retry makes no second job.
  absl::StatusOr<v1::Job> CreateJob(const v1::JobSpec& spec,
                                    const std::string& request_id = {}) const;
  absl::StatusOr<v1::Job> GetJob(const std::string& id) const;
  absl::StatusOr<std::vector<v1::Job>> ListJobs() const;
  absl::StatusOr<v1::Job> CancelJob(const std::string& id) const;
  absl::Status DeleteJob(const std::string& id) const;
  absl::Status WatchJob(const std::string& id, Reader<v1::Job> read) const;
  // One page.
  absl::StatusOr<v1::ListResultsResponse> ListResults(
      const v1::ListResultsRequest& request) const;

  absl::StatusOr<v1::Estimate> EstimateJob(const v1::JobSpec& spec) const;
  absl::StatusOr<v1::Exploration> ExploreDataset(
      const v1::ExploreDatasetRequest& request) const;

  // In these two, a batch has whole results and never a fragment.
  absl::Status StreamResults(const v1::StreamResultsRequest& request,
                             Reader<v1::ResultBatch> read) const;
  absl::Status Mine(const v1::JobSpec& spec,
                    Reader<v1::ResultBatch> read) const;

 private:
  struct Stubs;

  explicit Client(std::unique_ptr<Stubs> stubs);

  std::unique_ptr<Stubs> stubs_;
};

}  // namespace lode

#endif  // LODE_CLIENT_CPP_CLIENT_H_
