#include "client/cli/output/module.h"

#include <algorithm>

#include <fmt/format.h>

#include "base/status.h"

namespace lode {
namespace {

// Two of these must fit in a request.
constexpr size_t kGroupBytes = size_t{1} << 20;

std::vector<Module::Figure> FiguresOf(const google::protobuf::Message& found) {
  const google::protobuf::Reflection& read = *found.GetReflection();
  std::vector<Module::Figure> figures;
  for (int i = 0; i < found.GetDescriptor()->field_count(); ++i) {
    const auto* field = found.GetDescriptor()->field(i);
    if (field->is_repeated() ||
        (field->has_presence() && !read.HasField(found, field))) {
      continue;
    }
    if (field->type() == google::protobuf::FieldDescriptor::TYPE_UINT32) {
      figures.push_back(
          {field->name(), std::to_string(read.GetUInt32(found, field)), true});
    } else if (field->type() ==
               google::protobuf::FieldDescriptor::TYPE_DOUBLE) {
      figures.push_back({field->name(),
                         fmt::format("{}", read.GetDouble(found, field)),
                         false});
    }
  }
  return figures;
}

std::vector<std::vector<std::string>> InGroups(std::vector<std::string> names) {
  std::vector<std::vector<std::string>> groups;
  size_t bytes = kGroupBytes;
  for (std::string& name : names) {
    if (bytes >= kGroupBytes) {
      groups.emplace_back();
      bytes = 0;
    }
    bytes += name.size() + 3;
    groups.back().push_back(std::move(name));
  }
  return groups;
}

}  // namespace

Module::Module(const v1::Result& result) {
  if (result.has_iss()) {
    items = &result.iss().items();
    subgraphs = {&result.iss()};
    figures = FiguresOf(result.iss());
    return;
  }
  items = &result.iss_set().items();
  for (const v1::Iss& iss : result.iss_set().subgraphs())
    subgraphs.push_back(&iss);
  figures = FiguresOf(result.iss_set());
}

absl::StatusOr<Network> Network::Fetch(const SubgraphSource& source,
                                       std::vector<std::string> vertices) {
  std::ranges::sort(vertices);
  vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
  // If they are too many for one request, each edge is within some two groups.
  auto groups = InGroups(std::move(vertices));
  if (groups.size() == 1) groups.emplace_back();
  Network network;
  for (size_t a = 0; a < groups.size(); ++a) {
    for (size_t b = 0; b < a; ++b) {
      std::vector<std::string> both = groups[a];
      both.insert(both.end(), groups[b].begin(), groups[b].end());
      LODE_ASSIGN_OR_RETURN(const v1::Elements elements, source(both));
      for (const v1::Edge& edge : elements.edges()) {
        const auto [low, high] = std::minmax(edge.source(), edge.target());
        network.edges_[low].try_emplace(high, edge.label());
      }
    }
  }
  return network;
}

std::vector<Network::Edge> Network::EdgesAmong(const Names& vertices) const {
  std::vector<Edge> edges;
  for (int u = 0; u < vertices.size(); ++u) {
    const auto from = edges_.find(vertices[u]);
    if (from == edges_.end()) continue;
    for (const auto& [name, label] : from->second) {
      const auto v = std::lower_bound(vertices.begin(), vertices.end(), name);
      if (v == vertices.end() || *v != name) continue;
      edges.push_back({u, static_cast<int>(v - vertices.begin()), label});
    }
  }
  return edges;
}

}  // namespace lode
