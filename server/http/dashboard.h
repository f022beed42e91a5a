#ifndef LODE_SERVER_HTTP_DASHBOARD_H_
#define LODE_SERVER_HTTP_DASHBOARD_H_

#include <filesystem>
#include <optional>
#include <string_view>

#include <absl/status/status.h>

#include "server/http/exchange.h"

namespace lode {

// `folder` has the dashboard's files, or is empty for those that are built in.
absl::Status CheckDashboard(const std::filesystem::path& folder);

// The answer to a GET of one of the dashboard's files or views.
HttpResponse ServeDashboard(const std::filesystem::path& folder,
                            const HttpRequest& request);

// Written by cmake/embed_dashboard.cmake. Nothing, if the build has no
// dashboard.
std::optional<std::string_view> BuiltInFile(std::string_view name);

}  // namespace lode

#endif  // LODE_SERVER_HTTP_DASHBOARD_H_
