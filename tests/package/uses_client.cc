// Prints the size of each ISS of a small graph, which a private server mines.

#include <iostream>

#include "client/cpp/client.h"
#include "client/cpp/private_server.h"

namespace {

absl::Status MineOnServer() {
  const auto server =
      lode::PrivateServer::Start(lode::PrivateServer::FindProgram());
  if (!server.ok()) return server.status();
  const lode::Client client((*server)->address());

  lode::v1::Elements graph;
  for (const char* name : {"a", "b"}) {
    lode::v1::Vertex& vertex = *graph.add_vertices();
    vertex.set_name(name);
    vertex.add_items("x");
  }
  lode::v1::Edge& edge = *graph.add_edges();
  edge.set_source("a");
  edge.set_target("b");
  const auto dataset = client.ImportElements("tiny", graph);
  if (!dataset.ok()) return dataset.status();

  lode::v1::JobSpec spec;
  spec.set_dataset("tiny");
  spec.mutable_iss()->set_min_items(1);
  return client.Mine(spec, [](const lode::v1::ResultBatch& batch) {
    for (const lode::v1::Result& result : batch.results()) {
      std::cout << result.iss().vertices_size() << " vertices\n";
    }
    return true;
  });
}

}  // namespace

int main() {
  const absl::Status status = MineOnServer();
  if (!status.ok()) std::cerr << status << '\n';
  return status.ok() ? 0 : 1;
}
