#include "lode/v1/dataset_service.grpc.pb.h"
#include "server/datasets/fragments.h"
#include "server/datasets/generate.h"
#include "server/datasets/item_distances.h"
#include "server/datasets/subgraph.h"
#include "server/rpc/imports.h"
#include "server/rpc/raw_call.h"
#include "server/rpc/services.h"

namespace lode {
namespace {

// These calls compute for as long as they last, so each has a thread.
class DatasetService final : public RawService<v1::DatasetService> {
 public:
  using Call = grpc::ServerContext;
  using Empty = google::protobuf::Empty;

  DatasetService(const Gate& gate, Catalog& catalog)
      : RawService(gate), catalog_(catalog), imports_(gate, catalog, board_) {
    ServeRaw("ImportDataset",
             [this](RawCall& call) { return imports_.ImportDataset(call); });
    ServeRaw("CreateDataset",
             [this](RawCall& call) { return imports_.CreateDataset(call); });
    ServeRaw("GenerateFiles", [this](RawCall& call) { return Generate(call); });
    ServePages("ListDatasets", &DatasetService::ListDatasets);
    ServePages("GetSubgraph", &DatasetService::GetSubgraph);
    ServePages("GetItemDistances", &DatasetService::GetItemDistances);
    ServePages("DrawPattern", &DatasetService::DrawPattern);
  }

  grpc::Status GetImportProgress(Call* call,
                                 const v1::GetImportProgressRequest* request,
                                 v1::ImportProgress* progress) override {
    return gate().Answer(*call, Right::kRead, *request, progress,
                         [&] { return board_.Get(request->progress_token()); });
  }

  grpc::Status GetDataset(Call* call, const v1::GetDatasetRequest* request,
                          v1::Dataset* dataset) override {
    return gate().Answer(*call, Right::kRead, *request, dataset,
                         [&] { return catalog_.Get(request->name()); });
  }

  grpc::Status ListDatasets(Call* call, const v1::ListDatasetsRequest* request,
                            v1::ListDatasetsResponse* page) override {
    return gate().Answer(*call, Right::kRead, *request, page,
                         [&] { return catalog_.List(*request); });
  }

  grpc::Status DeleteDataset(Call* call,
                             const v1::DeleteDatasetRequest* request,
                             Empty*) override {
    return gate().Answer(*call, Right::kWrite, *request,
                         [&] { return catalog_.Delete(request->name()); });
  }

  grpc::Status GetSubgraph(Call* call, const v1::GetSubgraphRequest* request,
                           v1::GetSubgraphResponse* page) override {
    return gate().Answer(*call, Right::kRead, *request, page,
                         [&] { return lode::GetSubgraph(catalog_, *request); });
  }

  grpc::Status GetItemDistances(
      Call* call, const v1::GetItemDistancesRequest* request,
      v1::GetItemDistancesResponse* distances) override {
    return gate().Answer(*call, Right::kRead, *request, distances, [&] {
      return lode::GetItemDistances(catalog_, *request);
    });
  }

  grpc::Status DrawPattern(Call* call, const v1::DrawPatternRequest* request,
                           v1::DrawPatternResponse* drawings) override {
    return gate().Answer(*call, Right::kRead, *request, drawings,
                         [&] { return lode::DrawPattern(catalog_, *request); });
  }

 private:
  grpc::Status Generate(RawCall& call) const {
    v1::GenerateFilesRequest request;
    absl::Status ready = call.ReadOnly(request);
    // One piece waits while the gateway sends another.
    if (ready.ok()) {
      ready = call.TakeTurn(gate().allowances().large_results,
                            2 * Allowances::kMiB);
    }
    if (!ready.ok()) return ToGrpc(ready);
    return gate().Answer(call.context(), Right::kRead, request, [&] {
      return lode::GenerateFiles(
          request, [&](const v1::File& piece) { return call.Write(piece); });
    });
  }

  Catalog& catalog_;
  ImportBoard board_;
  const Imports imports_;
};

}  // namespace

std::unique_ptr<grpc::Service> MakeDatasetService(const Gate& gate,
                                                  Catalog& catalog) {
  return std::make_unique<DatasetService>(gate, catalog);
}

}  // namespace lode
