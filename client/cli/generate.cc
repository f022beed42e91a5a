// lode generate.

#include <cerrno>
#include <filesystem>
#include <fstream>
#include <map>
#include <memory>
#include <system_error>

#include "base/status.h"
#include "client/cli/command.h"
#include "client/cli/connection.h"
#include "client/cli/options.h"
#include "client/cli/output/terminal.h"

namespace lode {
namespace {

namespace fs = std::filesystem;

// Writes the pieces of files into a folder.
class FolderWriter {
 public:
  FolderWriter(fs::path folder, bool overwrite)
      : folder_(std::move(folder)), overwrite_(overwrite) {}

  absl::Status Write(const v1::File& piece) {
    const fs::path path = folder_ / fs::path(piece.name()).filename();
    const auto [entry, is_new] = files_.try_emplace(path);
    std::ofstream& file = entry->second;
    if (is_new) {
      std::error_code error;
      fs::create_directories(folder_, error);
      file.open(path, std::ios::binary);
    }
    if (file << piece.data() << std::flush) return absl::OkStatus();
    return InvalidArgument("cannot write {}: {}", path.string(),
                           std::generic_category().message(errno));
  }

  // Real data has the same names, and must not be lost to a slip.
  absl::Status CheckUnused() const {
    std::error_code error;
    if (overwrite_ || !fs::is_directory(folder_, error) ||
        fs::is_empty(folder_, error)) {
      return absl::OkStatus();
    }
    return InvalidArgument("{} is not empty; give a new folder, or --overwrite",
                           folder_.string());
  }

  void TellFiles() const {
    for (const auto& [path, file] : files_) Tell("wrote " + path.string());
  }

 private:
  fs::path folder_;
  bool overwrite_;
  std::map<fs::path, std::ofstream> files_;
};

struct Generate {
  Outcome Run() const {
    FolderWriter writer(folder, overwrite);
    LODE_RETURN_IF_ERROR(writer.CheckUnused());
    const auto work = [&](const Client& client) -> Outcome {
      absl::Status written;
      LODE_RETURN_IF_ERROR(
          client.GenerateFiles(request, [&](const v1::File& piece) {
            written = writer.Write(piece);
            return written.ok();
          }));
      LODE_RETURN_IF_ERROR(written);
      writer.TellFiles();
      return Exit::kDone;
    };
    return connection.is_named() ? connection.RunOnLasting(work)
                                 : Connection::RunOnPrivate(1, work);
  }

  std::string folder;
  bool overwrite = false;
  v1::GenerateFilesRequest request;
  Connection connection;
};

// `parameters` are those in the request of `self`.
Command Bind(Command command, const std::shared_ptr<Generate>& self,
             google::protobuf::Message& parameters) {
  command.arguments = {Argument("FOLDER", "For the files", self->folder)};
  const FlagGroup output = {
      "Output",
      {SwitchFlag("--overwrite", "Write even if FOLDER is not empty",
                  self->overwrite)}};
  command.groups =
      Joined({OptionFlags(parameters), {output, self->connection.Flags()}});
  command.run = [self] { return self->Run(); };
  return command;
}

Command PlantedCommand() {
  const auto self = std::make_shared<Generate>();
  return Bind(
      {.name = "planted",
       .summary = "A random graph with planted ISS sets, as in the ROBIN paper",
       .example =
           {"lode generate planted planted --vertices 3000",
            "lode mine iss-sets planted/edges.csv --items planted/items.csv "
            "--min-items 10 --min-edges 7 --min-subgraphs 5"}},
      self, *self->request.mutable_planted());
}

Command CollectionCommand() {
  const auto self = std::make_shared<Generate>();
  return Bind(
      {.name = "collection",
       .summary =
           "Small graphs made of seed graphs, after Kuramochi and Karypis",
       .example = {"lode generate collection made --graphs 1000",
                   "lode mine subgraphs made/graphs.lg --min-support 30%"}},
      self, *self->request.mutable_collection());
}

}  // namespace

Command GenerateCommand() {
  Command generate = {.name = "generate",
                      .summary = "Write the papers' synthetic data, seeded",
                      .subcommands = {PlantedCommand(), CollectionCommand()}};
  generate.example = generate.subcommands.front().example;
  return generate;
}

}  // namespace lode
