#include "server/rpc/imports.h"

#include <array>
#include <utility>

#include "core/io/bytes/limits.h"
#include "proto/limits.h"
#include "server/datasets/upload.h"

namespace lode {
namespace {

static_assert(kMaxUploadBytes == kMaxFileBytes);

// The steps of an import, of which it refuses too many bytes.
class Steps {
 public:
  explicit Steps(RawCall& call) : call_(call) {}

  const v1::ImportDatasetRequest& step() const { return step_; }
  // Whether a step has come, and more may.
  bool under_way() const { return under_way_; }
  const absl::Status& excess() const { return excess_; }

  // False after the last.
  absl::StatusOr<bool> Next() {
    under_way_ = false;
    LODE_ASSIGN_OR_RETURN(const bool has_come, call_.Read(step_));
    const v1::File& piece = step_.file();
    const bool has_role = v1::FileRole_IsValid(piece.role());
    if (has_role) bytes_[piece.role()] += piece.data().size();
    if (has_role && bytes_[piece.role()] > kMaxUploadBytes) {
      excess_ = UploadTooLarge(piece.name().empty() ? "a file" : piece.name());
      return excess_;
    }
    under_way_ = has_come;
    return has_come;
  }

 private:
  RawCall& call_;
  v1::ImportDatasetRequest step_;
  std::array<uint64_t, v1::FileRole_ARRAYSIZE> bytes_ = {};
  bool under_way_ = false;
  absl::Status excess_;
};

}  // namespace

grpc::Status Imports::ImportDataset(RawCall& call) const {
  if (const absl::Status ready = AwaitTurn(call, Allowances::kMiB); !ready.ok())
    return ToGrpc(ready);
  Steps steps(call);
  v1::Dataset dataset;
  grpc::Status status =
      gate_.Answer(call.context(), Right::kWrite, steps.step(), &dataset,
                   [&]() -> absl::StatusOr<v1::Dataset> {
                     const auto abandoned = Abandonment(call.context());
                     Upload upload(catalog_);
                     while (true) {
                       LODE_ASSIGN_OR_RETURN(const bool has_come, steps.Next());
                       if (!has_come) break;
                       if (abandoned())
                         return absl::CancelledError("the caller has gone");
                       LODE_RETURN_IF_ERROR(upload.Take(steps.step()));
                     }
                     call.EndTurn();
                     return std::move(upload).Store(board_, abandoned);
                   });
  if (status.ok()) call.WriteOnly(dataset);
  // More memory would not help a file that is too large, so the rest is
  // measured before that advice is given.
  if (status.error_code() == grpc::StatusCode::RESOURCE_EXHAUSTED) {
    while (steps.under_way() && steps.step().has_file())
      steps.Next().IgnoreError();
  }
  return steps.excess().ok() ? status : ToGrpc(steps.excess());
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
