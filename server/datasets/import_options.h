#ifndef LODE_SERVER_DATASETS_IMPORT_OPTIONS_H_
#define LODE_SERVER_DATASETS_IMPORT_OPTIONS_H_

#include <absl/status/statusor.h>

#include "core/io/options.h"
#include "lode/v1/dataset.pb.h"

namespace lode {

// `given` must have passed RefuseUnknown().
absl::StatusOr<ImportOptions> FromProto(const v1::ImportOptions& given);

}  // namespace lode

#endif  // LODE_SERVER_DATASETS_IMPORT_OPTIONS_H_
