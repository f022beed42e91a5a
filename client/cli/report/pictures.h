#ifndef LODE_CLIENT_CLI_REPORT_PICTURES_H_
#define LODE_CLIENT_CLI_REPORT_PICTURES_H_

#include <string>

#include "client/cpp/client.h"

namespace lode {

// HTML that shows a result of `job`. It is empty for a kind that has no
// picture, and for one that needs the dataset if there is none.
absl::StatusOr<std::string> PictureOf(const Client& client, const v1::Job& job,
                                      const v1::Dataset* dataset,
                                      const v1::Result& result);

}  // namespace lode

#endif  // LODE_CLIENT_CLI_REPORT_PICTURES_H_
