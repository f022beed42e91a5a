#include "server/jobs/sharing.h"

#include "core/sharing/iss.h"

namespace lode {
namespace {

template <typename Parameters>
IssOptions SubgraphOptions(Parameters& given) {
  if (!given.has_min_items()) given.set_min_items(IssOptions().min_items);
  if (!given.has_min_edges()) given.set_min_edges(IssOptions().min_edges);
  return {given.min_items(), given.min_edges()};
}

void Fill(const Graph& graph, const Iss& iss, v1::Iss& out) {
  SetNames(graph.item_names(), iss.items, *out.mutable_items());
  SetNames(graph.vertex_names(), iss.vertices, *out.mutable_vertices());
  out.set_edge_count(iss.edge_count);
}

void EncodeIss(const Graph& graph, const Iss& iss, v1::Result& result) {
  Fill(graph, iss, *result.mutable_iss());
}

void EncodeIssSet(const Graph& graph, const IssSet& set, v1::Result& result) {
  v1::IssSet& out = *result.mutable_iss_set();
  SetNames(graph.item_names(), set.items, *out.mutable_items());
  out.clear_subgraphs();
  for (const Iss& iss : set.subgraphs) Fill(graph, iss, *out.add_subgraphs());
  out.set_explicit_(set.is_explicit());
  out.set_edge_count(set.edge_count());
}

class IssMiner final : public Miner {
 public:
  explicit IssMiner(const IssOptions& options) : options_(options) {}

  absl::Status Check(const Graph& graph) const override {
    return CheckIss(graph, options_);
  }
  absl::Status Mine(const Mining& mining) const override {
    return MineIss(mining.graph, options_, mining.search,
                   mining.SinkFor(EncodeIss));
  }

 private:
  IssOptions options_;
};

class IssSetsMiner final : public Miner {
 public:
  explicit IssSetsMiner(const IssSetsOptions& options) : options_(options) {}

  absl::Status Check(const Graph& graph) const override {
    return CheckIssSets(graph, options_);
  }
  absl::Status Mine(const Mining& mining) const override {
    return MineIssSets(mining.graph, options_, mining.search,
                       mining.SinkFor(EncodeIssSet));
  }

 private:
  IssSetsOptions options_;
};

}  // namespace

std::unique_ptr<Miner> MakeMiner(v1::IssParameters& parameters) {
  return std::make_unique<IssMiner>(SubgraphOptions(parameters));
}

std::unique_ptr<Miner> MakeMiner(v1::IssSetsParameters& parameters) {
  if (!parameters.has_min_subgraphs()) {
    parameters.set_min_subgraphs(IssSetsOptions().min_subgraphs);
  }
  return std::make_unique<IssSetsMiner>(
      IssSetsOptions{SubgraphOptions(parameters), parameters.min_subgraphs()});
}

}  // namespace lode
