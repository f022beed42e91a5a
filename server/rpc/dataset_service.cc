#include "lode/v1/dataset_service.grpc.pb.h"
#include "server/datasets/generate.h"
#include "server/datasets/item_distances.h"
#include "server/datasets/subgraph.h"
#include "server/datasets/upload.h"
#include "server/rpc/services.h"

namespace lode {
namespace {

// These calls compute for as long as they last, so each has a thread.
class DatasetService final : public v1::DatasetService::Service {
 public:
  using Call = grpc::ServerContext;
  using Empty = google::protobuf::Empty;

  DatasetService(const Gate& gate, Catalog& catalog)
      : gate_(gate), catalog_(catalog) {}

  grpc::Status ImportDataset(
      Call* call, grpc::ServerReader<v1::ImportDatasetRequest>* steps,
      v1::Dataset* dataset) override {
    v1::ImportDatasetRequest step;
    return gate_.Answer(
        *call, Right::kWrite, step, dataset,
        [&]() -> absl::StatusOr<v1::Dataset> {
          const auto abandoned = Abandonment(*call);
          Upload upload(catalog_);
          while (Uncounted([&] { return steps->Read(&step); })) {
            if (abandoned()) return absl::CancelledError("the caller has gone");
            LODE_RETURN_IF_ERROR(upload.Take(step));
          }
          return std::move(upload).Store(board_, abandoned);
        });
  }

  grpc::Status GetImportProgress(Call* call,
                                 const v1::GetImportProgressRequest* request,
                                 v1::ImportProgress* progress) override {
    return gate_.Answer(*call, Right::kRead, *request, progress,
                        [&] { return board_.Get(request->progress_token()); });
  }

  grpc::Status CreateDataset(Call* call,
                             const v1::CreateDatasetRequest* request,
                             v1::Dataset* dataset) override {
    return gate_.Answer(*call, Right::kWrite, *request, dataset,
                        [&]() -> absl::StatusOr<v1::Dataset> {
                          LODE_ASSIGN_OR_RETURN(
                              Upload upload, Upload::Whole(catalog_, *request));
                          return std::move(upload).Store(board_,
                                                         Abandonment(*call));
                        });
  }

  grpc::Status GetDataset(Call* call, const v1::GetDatasetRequest* request,
                          v1::Dataset* dataset) override {
    return gate_.Answer(*call, Right::kRead, *request, dataset,
                        [&] { return catalog_.Get(request->name()); });
  }

  grpc::Status ListDatasets(Call* call, const v1::ListDatasetsRequest* request,
                            v1::ListDatasetsResponse* page) override {
    return gate_.Answer(*call, Right::kRead, *request, page,
                        [&] { return catalog_.List(*request); });
  }

  grpc::Status DeleteDataset(Call* call,
                             const v1::DeleteDatasetRequest* request,
                             Empty*) override {
    return gate_.Answer(*call, Right::kWrite, *request,
                        [&] { return catalog_.Delete(request->name()); });
  }

  grpc::Status GetSubgraph(Call* call, const v1::GetSubgraphRequest* request,
                           v1::GetSubgraphResponse* page) override {
    return gate_.Answer(*call, Right::kRead, *request, page,
                        [&] { return lode::GetSubgraph(catalog_, *request); });
  }

  grpc::Status GetItemDistances(
      Call* call, const v1::GetItemDistancesRequest* request,
      v1::GetItemDistancesResponse* distances) override {
    return gate_.Answer(*call, Right::kRead, *request, distances, [&] {
      return lode::GetItemDistances(catalog_, *request);
    });
  }

  grpc::Status GenerateFiles(Call* call,
                             const v1::GenerateFilesRequest* request,
                             grpc::ServerWriter<v1::File>* pieces) override {
    return gate_.Answer(*call, Right::kRead, *request, [&] {
      return lode::GenerateFiles(*request, [&](const v1::File& piece) {
        return Uncounted([&] { return pieces->Write(piece); });
      });
    });
  }

 private:
  const Gate& gate_;
  Catalog& catalog_;
  ImportBoard board_;
};

}  // namespace

std::unique_ptr<grpc::Service> MakeDatasetService(const Gate& gate,
                                                  Catalog& catalog) {
  return std::make_unique<DatasetService>(gate, catalog);
}

}  // namespace lode
