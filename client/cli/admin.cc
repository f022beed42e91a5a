// lode health and lode backup.

#include <memory>
#include <vector>

#include "base/words.h"
#include "client/cli/command.h"
#include "client/cli/listing.h"

namespace lode {
namespace {

Outcome TellHealth(const Client& client) {
  LODE_RETURN_IF_ERROR(client.CheckHealth());
  LODE_RETURN_IF_ERROR(Print("serving\n"));
  return Exit::kDone;
}

Outcome BackUp(const Client& client, const Listing& listing) {
  LODE_ASSIGN_OR_RETURN(const v1::Backup backup, client.CreateBackup());
  return listing.Show(
      std::vector{backup},
      Fact("backup", backup.name()) +
          Fact("created", LocalTime(backup.create_time())) +
          Fact("size", Bytes(static_cast<double>(backup.size_bytes()))));
}

}  // namespace

Command HealthCommand() {
  const auto connection = std::make_shared<Connection>();
  return {.name = "health",
          .summary = "Exit with 0 if the server is serving",
          .example = {"lode health"},
          .groups = {connection->Flags()},
          .run = [connection] { return connection->RunOnLasting(TellHealth); }};
}

Command BackupCommand() {
  return Listing::Bind(
      std::make_shared<Listing>(),
      {.name = "backup",
       .summary = "Have the server copy its store into its --backup-dir",
       .example = {"lode backup"}},
      BackUp);
}

}  // namespace lode
