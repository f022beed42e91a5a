#include "lode/v1/dataset_service.grpc.pb.h"
#include "server/datasets/generate.h"
#include "server/datasets/subgraph.h"
#include "server/datasets/upload.h"
#include "server/rpc/reply.h"
#include "server/rpc/services.h"

namespace lode {
namespace {

using google::protobuf::Empty;
using Context = grpc::ServerContext;

// These calls compute for as long as they last, so each has a thread.
class DatasetService final : public v1::DatasetService::Service {
 public:
  explicit DatasetService(Catalog& catalog) : catalog_(catalog) {}

  grpc::Status ImportDataset(
      Context* context, grpc::ServerReader<v1::ImportDatasetRequest>* steps,
      v1::Dataset* dataset) override {
    return Reply(dataset, [&]() -> absl::StatusOr<v1::Dataset> {
      Upload upload(catalog_);
      for (v1::ImportDatasetRequest step; steps->Read(&step);) {
        LODE_RETURN_IF_ERROR(upload.Take(step));
      }
      return std::move(upload).Store(board_,
                                     [&] { return context->IsCancelled(); });
    });
  }

  grpc::Status GetImportProgress(Context*,
                                 const v1::GetImportProgressRequest* request,
                                 v1::ImportProgress* progress) override {
    return Reply(progress,
                 [&] { return board_.Get(request->progress_token()); });
  }

  grpc::Status CreateDataset(Context* context,
                             const v1::CreateDatasetRequest* request,
                             v1::Dataset* dataset) override {
    return Reply(dataset, [&]() -> absl::StatusOr<v1::Dataset> {
      LODE_ASSIGN_OR_RETURN(Upload upload, Upload::Whole(catalog_, *request));
      return std::move(upload).Store(board_,
                                     [&] { return context->IsCancelled(); });
    });
  }

  grpc::Status GetDataset(Context*, const v1::GetDatasetRequest* request,
                          v1::Dataset* dataset) override {
    return Reply(dataset, [&] { return catalog_.Get(request->name()); });
  }

  grpc::Status ListDatasets(Context*, const v1::ListDatasetsRequest* request,
                            v1::ListDatasetsResponse* page) override {
    return Reply(page, [&] { return catalog_.List(*request); });
  }

  grpc::Status DeleteDataset(Context*, const v1::DeleteDatasetRequest* request,
                             Empty*) override {
    return Reply([&] { return catalog_.Delete(request->name()); });
  }

  grpc::Status GetSubgraph(Context*, const v1::GetSubgraphRequest* request,
                           v1::GetSubgraphResponse* page) override {
    return Reply(page, [&]() -> absl::StatusOr<v1::GetSubgraphResponse> {
      LODE_ASSIGN_OR_RETURN(const auto graph,
                            catalog_.LoadGraph(request->dataset()));
      return lode::GetSubgraph(*graph, *request);
    });
  }

  grpc::Status GenerateFiles(Context*, const v1::GenerateFilesRequest* request,
                             grpc::ServerWriter<v1::File>* pieces) override {
    return Reply([&] {
      return lode::GenerateFiles(*request, [&](const v1::File& piece) {
        return pieces->Write(piece);
      });
    });
  }

 private:
  Catalog& catalog_;
  ImportBoard board_;
};

}  // namespace

std::unique_ptr<grpc::Service> MakeDatasetService(Catalog& catalog) {
  return std::make_unique<DatasetService>(catalog);
}

}  // namespace lode
