#ifndef LODE_SERVER_DATASETS_UPLOAD_H_
#define LODE_SERVER_DATASETS_UPLOAD_H_

#include <map>
#include <optional>

#include <absl/status/statusor.h>

#include "core/io/bytes/growing_file.h"
#include "lode/v1/dataset_service.pb.h"
#include "server/datasets/catalog.h"
#include "server/datasets/elements.h"
#include "server/datasets/import_board.h"

namespace lode {

// One import, from its first message to a stored dataset. Nothing is stored
// before the finish. After an error it takes no more.
class Upload {
 public:
  // `catalog` must outlive the upload.
  explicit Upload(Catalog& catalog) : catalog_(catalog) {}

  absl::Status Take(const v1::ImportDatasetRequest& step);

  // To be called when the steps have ended. Reading takes a while, so
  // `abandoned()` is asked meanwhile whether the caller has gone.
  absl::StatusOr<v1::Dataset> Store(ImportBoard& board,
                                    std::function<bool()> abandoned) &&;

  // One that has taken all its steps.
  static absl::StatusOr<Upload> Whole(Catalog& catalog,
                                      const v1::CreateDatasetRequest& request);

 private:
  absl::Status Start(const v1::ImportHeader& header);
  absl::Status AddFile(const v1::File& piece);
  absl::Status AddElements(const v1::Elements& elements);
  absl::StatusOr<Imported> Read(ImportProgress& progress);

  Catalog& catalog_;
  std::optional<v1::ImportHeader> header_;
  ImportOptions options_;
  std::map<v1::FileRole, std::vector<GrowingFile>> files_;
  std::optional<ElementsReader> elements_;
  bool finished_ = false;
};

}  // namespace lode

#endif  // LODE_SERVER_DATASETS_UPLOAD_H_
