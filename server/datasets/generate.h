#ifndef LODE_SERVER_DATASETS_GENERATE_H_
#define LODE_SERVER_DATASETS_GENERATE_H_

#include <absl/functional/function_ref.h>
#include <absl/status/status.h>

#include "lode/v1/dataset_service.pb.h"

namespace lode {

// Calls `send` with each piece of the files, until it returns false.
absl::Status GenerateFiles(const v1::GenerateFilesRequest& request,
                           absl::FunctionRef<bool(const v1::File&)> send);

}  // namespace lode

#endif  // LODE_SERVER_DATASETS_GENERATE_H_
