#include "server/rpc/imports.h"

#include <utility>

#include "proto/limits.h"
#include "server/datasets/upload.h"

namespace lode {

grpc::Status Imports::ImportDataset(RawCall& call) const {
  if (const absl::Status ready = AwaitTurn(call, Allowances::kMiB); !ready.ok())
    return ToGrpc(ready);
  v1::ImportDatasetRequest step;
  v1::Dataset dataset;
  grpc::Status status = gate_.Answer(
      call.context(), Right::kWrite, step, &dataset,
      [&]() -> absl::StatusOr<v1::Dataset> {
        const auto abandoned = Abandonment(call.context());
        Upload upload(catalog_);
        while (true) {
          LODE_ASSIGN_OR_RETURN(const bool has_come, call.Read(step));
          if (!has_come) break;
          if (abandoned()) return absl::CancelledError("the caller has gone");
          LODE_RETURN_IF_ERROR(upload.Take(step));
        }
        call.EndTurn();
        return std::move(upload).Store(board_, abandoned);
      });
  if (status.ok()) call.WriteOnly(dataset);
  return status;
}

grpc::Status Imports::CreateDataset(RawCall& call) const {
  v1::CreateDatasetRequest request;
  absl::Status ready = AwaitTurn(call, kMaxMessageBytes);
  if (ready.ok()) ready = call.ReadOnly(request);
  if (!ready.ok()) return ToGrpc(ready);
  call.EndTurn();
  v1::Dataset dataset;
  grpc::Status status = gate_.Answer(
      call.context(), Right::kWrite, request, &dataset,
      [&]() -> absl::StatusOr<v1::Dataset> {
        LODE_ASSIGN_OR_RETURN(Upload upload, Upload::Whole(catalog_, request));
        return std::move(upload).Store(board_, Abandonment(call.context()));
      });
  if (status.ok()) call.WriteOnly(dataset);
  return status;
}

absl::Status Imports::AwaitTurn(RawCall& call, size_t bytes) const {
  LODE_RETURN_IF_ERROR(gate_.Admit(call.context(), Right::kWrite));
  // With two turns each, its calls could wait for one another.
  if (call.context().client_metadata().contains(kGatewayKey))
    return absl::OkStatus();
  return call.TakeTurn(gate_.allowances().uploads, bytes);
}

}  // namespace lode
