#include <ctime>
#include <utility>

#include <fmt/chrono.h>

#include "lode/v1/admin_service.grpc.pb.h"
#include "server/datasets/requests.h"
#include "server/rpc/services.h"
#include "server/store/backup.h"
#include "server/telemetry/log.h"

namespace lode {
namespace {

class AdminService final : public v1::AdminService::Service {
 public:
  AdminService(const Gate& gate, v1::Server about, Database& database,
               std::filesystem::path backup_dir)
      : gate_(gate),
        about_(std::move(about)),
        database_(database),
        backup_dir_(std::move(backup_dir)) {}

  grpc::Status GetServer(grpc::ServerContext* call,
                         const v1::GetServerRequest* request,
                         v1::Server* server) override {
    return gate_.Answer(*call, Right::kRead, *request, [&] {
      *server = about_;
      server->set_read_only(!gate_.Admit(*call, Right::kWrite).ok());
      return absl::OkStatus();
    });
  }

  grpc::Status CreateBackup(grpc::ServerContext* call,
                            const v1::CreateBackupRequest* request,
                            v1::Backup* backup) override {
    return gate_.Answer(*call, Right::kWrite, *request, backup,
                        [&] { return Backup(); });
  }

 private:
  absl::StatusOr<v1::Backup> Backup() {
    const MutexLock lock(backing_up_);
    v1::Backup backup;
    const google::protobuf::Timestamp& time = *backup.mutable_create_time() =
        Now();
    backup.set_name(
        fmt::format("{:%Y%m%dT%H%M%S}.{:03}Z",
                    fmt::gmtime(static_cast<std::time_t>(time.seconds())),
                    time.nanos() / 1'000'000));
    const std::filesystem::path folder = backup_dir_ / backup.name();
    LODE_RETURN_IF_ERROR(MakeBackup(database_, folder));
    backup.set_size_bytes(FolderBytes({folder}));
    LogInfo(fmt::format("made a backup in {}", folder.string()));
    return backup;
  }

  const Gate& gate_;
  const v1::Server about_;
  Database& database_;
  const std::filesystem::path backup_dir_;
  Mutex backing_up_;  // One at a time, so that their names differ.
};

}  // namespace

std::unique_ptr<grpc::Service> MakeAdminService(
    const Gate& gate, v1::Server about, Database& database,
    std::filesystem::path backup_dir) {
  return std::make_unique<AdminService>(gate, std::move(about), database,
                                        std::move(backup_dir));
}

}  // namespace lode
