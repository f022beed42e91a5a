#include "server/http/dashboard.h"

#include <array>
#include <fstream>
#include <sstream>
#include <utility>

#include "base/status.h"
#include "base/words.h"
#include "server/http/errors.h"

namespace lode {
namespace {

struct DashboardFile {
  std::string_view name;
  std::string_view type;
};

constexpr std::array<DashboardFile, 4> kDashboardFiles = {
    {{"index.html", "text/html; charset=utf-8"},
     {"app.js", "text/javascript; charset=utf-8"},
     {"app.css", "text/css; charset=utf-8"},
     {"icon.svg", "image/svg+xml"}}};

const DashboardFile* FileAt(std::string_view path) {
  if (!path.starts_with('/')) return nullptr;
  path.remove_prefix(1);
  const std::string_view view = path.substr(0, path.find('/'));
  if (path.empty() || view == "datasets" || view == "jobs") path = "index.html";
  for (const DashboardFile& file : kDashboardFiles) {
    if (file.name == path) return &file;
  }
  return nullptr;
}

// A response that has only its body.
absl::StatusOr<HttpResponse> ContentOf(const std::filesystem::path& folder,
                                       std::string_view name) {
  if (folder.empty()) {
    if (const auto content = BuiltInFile(name))
      return HttpResponse{.lasting_body = *content};
    return NotFound("this server was built without its dashboard");
  }
  const std::ifstream file(folder / name, std::ios::binary);
  if (!file) return NotFound("the dashboard's folder has no {}", name);
  std::ostringstream content;
  content << file.rdbuf();
  return HttpResponse{.body = std::move(content).str()};
}

}  // namespace

absl::Status CheckDashboard(const std::filesystem::path& folder) {
  if (folder.empty() || ContentOf(folder, "index.html").ok())
    return absl::OkStatus();
  return InvalidArgument("the dashboard's folder {} has no index.html",
                         Quoted(folder.string()));
}

HttpResponse ServeDashboard(const std::filesystem::path& folder,
                            const HttpRequest& request) {
  const DashboardFile* file = FileAt(request.path);
  if (file == nullptr)
    return ErrorResponse(NotFound("there is no page {}", Quoted(request.path)));
  absl::StatusOr<HttpResponse> content = ContentOf(folder, file->name);
  if (!content.ok()) return ErrorResponse(content.status());
  // A browser asks each time, so a new server's files are used at once.
  const std::string tag = fmt::format(
      R"("{:x}")", std::hash<std::string_view>()(
                       folder.empty() ? content->lasting_body : content->body));
  HttpHeaders headers = {{"Cache-Control", "no-cache"}, {"ETag", tag}};
  if (request.Header("if-none-match") == tag)
    return {.status = 304, .headers = std::move(headers)};
  content->content_type = file->type;
  content->headers = std::move(headers);
  return *std::move(content);
}

}  // namespace lode
