// Cuts what is to be imported into messages of about half a MiB.

#ifndef LODE_CLIENT_CPP_STEPS_H_
#define LODE_CLIENT_CPP_STEPS_H_

#include <utility>
#include <vector>

#include <absl/functional/function_ref.h>

#include "client/cpp/client.h"
#include "client/cpp/local_file.h"

namespace lode {

// Sends a step. False if the call has ended.
using Send = absl::FunctionRef<bool(const v1::ImportDatasetRequest&)>;

class FileUpload {
 public:
  static absl::StatusOr<FileUpload> Open(
      const std::vector<FileToUpload>& files);

  // Fails only if a file cannot be read.
  absl::Status SendAll(Send send, const Client::UploadProgress& progress);

 private:
  std::vector<std::pair<v1::FileRole, LocalFile>> files_;
};

void SendElements(const v1::Elements& elements, Send send);

}  // namespace lode

#endif  // LODE_CLIENT_CPP_STEPS_H_
