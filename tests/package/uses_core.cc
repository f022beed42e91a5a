// Prints the size of each ISS of a small graph, with no server.

#include <iostream>
#include <utility>

#include "core/io/import.h"
#include "core/sharing/iss.h"

namespace {

absl::Status MineInProcess() {
  lode::ImportFiles files;
  files.graph.push_back({"edges.csv", "source,target\na,b\n"});
  files.items = {"items.csv", "vertex,item\na,x\nb,x\n"};
  const auto imported = lode::Import(std::move(files), {});
  if (!imported.ok()) return imported.status();

  lode::SearchContext context;
  return lode::MineIss(imported->graph, {}, context, [](const lode::Iss& iss) {
    std::cout << iss.vertices.size() << " vertices\n";
  });
}

}  // namespace

int main() {
  const absl::Status status = MineInProcess();
  if (!status.ok()) std::cerr << status << '\n';
  return status.ok() ? 0 : 1;
}
