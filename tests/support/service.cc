#include "tests/support/service.h"

#include "tests/support/graphs.h"

namespace lode {

void ServiceTest::Restart() {
  client_.reset();
  server_.reset();
  if (options_.data_dir.empty()) options_.data_dir = folder() / "data";
  server_ = Must(Server::Start(options_));
  client_ = std::make_unique<Client>(
      Must(Client::Create(server_->address(), {.reconnect_for = {}})));
}

void ServiceTest::Import(const std::string& name, const Graph& graph) {
  v1::Elements elements;
  for (VertexId u = 0; u < graph.vertex_count(); ++u) {
    v1::Vertex& vertex = *elements.add_vertices();
    vertex.set_name(std::string(graph.vertex_names()[u]));
    for (const ItemId item : graph.items(u)) {
      vertex.add_items(std::string(graph.item_names()[item]));
    }
    for (const VertexId v : graph.neighbors(u)) {
      if (v < u) continue;
      v1::Edge& edge = *elements.add_edges();
      edge.set_source(vertex.name());
      edge.set_target(std::string(graph.vertex_names()[v]));
    }
  }
  Must(client().ImportElements(name, elements));
}

void ServiceTest::ImportSmallAndClique() {
  Import("small", MakeGraph("a-b b-c d-e", "a:xy b:xy c:x d:xz e:xz"));
  Import("clique", CliqueOfAllButOne(50));
}

v1::Job ServiceTest::Create(const std::string& spec) {
  return Must(client().CreateJob(Parse<v1::JobSpec>(spec)));
}

v1::Job ServiceTest::AwaitEnd(const v1::Job& job) {
  v1::Job last;
  EXPECT_OK(client().WatchJob(job.id(), [&](const v1::Job& now) {
    EXPECT_GE(now.progress(), last.progress());
    last = now;
    return true;
  }));
  return last;
}

void ServiceTest::AwaitRunning(const v1::Job& job, uint64_t results) {
  EXPECT_OK(client().WatchJob(job.id(), [&](const v1::Job& now) {
    EXPECT_FALSE(now.has_end_time());
    return now.state() != v1::JOB_STATE_RUNNING || now.result_count() < results;
  }));
}

std::vector<std::string> ServiceTest::Results(const v1::Job& job,
                                              uint64_t offset, uint64_t limit,
                                              absl::StatusCode end) {
  v1::StreamResultsRequest request;
  request.set_id(job.id());
  request.set_offset(offset);
  request.set_limit(limit);
  std::vector<std::string> results;
  const absl::Status ended =
      client().StreamResults(request, [&](const v1::ResultBatch& batch) {
        EXPECT_EQ(batch.offset(), offset + results.size());
        for (const v1::Result& result : batch.results()) {
          results.push_back(OneLine(result));
        }
        return true;
      });
  EXPECT_EQ(ended.code(), end) << ended;
  return results;
}

}  // namespace lode
