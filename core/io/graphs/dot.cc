// Graphviz's language. No library reads it safely for a server: cgraph's parser
// has global state, and Boost.Graph's nests without limit and copies the graph.

#include <algorithm>
#include <map>
#include <memory>
#include <utility>
#include <vector>

#include "base/afford.h"
#include "base/words.h"
#include "core/io/bytes/limits.h"
#include "core/io/format.h"
#include "core/io/graphs/dot_nodes.h"
#include "core/io/graphs/dot_tokens.h"
#include "core/io/graphs/property_list.h"

namespace lode {
namespace {

class DotReader {
 public:
  DotReader(Text& text, const ImportOptions& options, GraphBuilder& graph)
      : builder_(graph),
        tokens_(text),
        graph_(text, options, graph),
        nodes_(graph_),
        implied_left_(kMaxImplied + text.content.size()) {}

  absl::Status Read() {
    LODE_RETURN_IF_ERROR(tokens_.Advance());
    while (tokens_.next().kind != DotToken::Kind::kEnd)
      LODE_RETURN_IF_ERROR(ReadGraph());
    return graph_.Finish();
  }

 private:
  using Vertices = std::vector<VertexId>;

  // One with a name may be opened again, and goes on where it stopped.
  struct Subgraph {
    DotAttributes node_defaults;  // Those that it sets itself.
    DotAttributes edge_defaults;
    std::vector<std::pair<size_t, size_t>> spans;  // Of `mentions_`.
    std::map<std::string_view, std::unique_ptr<Subgraph>> named;
  };

  // A subgraph while it is open, with the defaults that hold there.
  struct Scope {
    Subgraph& subgraph;
    DotDefaults node_defaults;
    DotDefaults edge_defaults;
    int depth;
  };

  absl::Status ReadGraph() {
    LODE_ASSIGN_OR_RETURN(const bool is_strict, tokens_.Skip("strict"));
    if (is_strict) builder_.ExpectRepeats();
    is_directed_ = tokens_.next().Is("digraph");
    LODE_RETURN_IF_ERROR(tokens_.Expect(is_directed_ ? "digraph" : "graph"));
    LODE_ASSIGN_OR_RETURN(const std::string_view name, ReadNameIfAny());
    Subgraph whole;
    const DotDefaults none = std::make_shared<DotAttributes>();
    LODE_RETURN_IF_ERROR(ReadBody({whole, none, none, 0}));
    LODE_RETURN_IF_ERROR(tokens_.Skip(";").status());
    LODE_RETURN_IF_ERROR(nodes_.Describe());
    mentions_.clear();
    return graph_.EndGraph(name);
  }

  absl::StatusOr<std::string_view> ReadNameIfAny() {
    if (!tokens_.next().is_id()) return std::string_view();
    return tokens_.ExpectValue();
  }

  absl::Status ReadBody(Scope scope) {
    if (scope.depth > kMaxNesting) {
      return tokens_.Refusal(fmt::format(
          "the subgraphs pass the limit of {} levels", kMaxNesting));
    }
    LODE_RETURN_IF_ERROR(tokens_.Expect("{"));
    while (!tokens_.next().Is("}")) {
      LODE_RETURN_IF_ERROR(tokens_.next().Is(";") ? tokens_.Advance()
                                                  : ReadStatement(scope));
    }
    return tokens_.Advance();
  }

  absl::Status ReadStatement(Scope& scope) {
    const DotToken first = tokens_.next();
    if (first.Is("node") || first.Is("edge") || first.Is("graph"))
      return ReadDefaults(scope);
    if (first.is_id()) {
      LODE_RETURN_IF_ERROR(tokens_.Advance());
      LODE_ASSIGN_OR_RETURN(const bool is_setting, tokens_.Skip("="));
      if (is_setting) return tokens_.ExpectId("a value").status();
    }
    std::vector<Vertices> chain;
    LODE_ASSIGN_OR_RETURN(Vertices start, ReadEnd(first, scope, false));
    chain.push_back(std::move(start));
    while (IsAtEdge()) {
      LODE_RETURN_IF_ERROR(tokens_.Expect(is_directed_ ? "->" : "--"));
      const DotToken token = tokens_.next();
      if (token.is_id()) LODE_RETURN_IF_ERROR(tokens_.Advance());
      LODE_ASSIGN_OR_RETURN(Vertices end, ReadEnd(token, scope, true));
      Append(chain, std::move(end));
    }
    LODE_ASSIGN_OR_RETURN(DotAttributes attributes, ReadAttributes());
    if (chain.size() > 1) {
      return AddEdges(first.place, chain,
                      Overlaid(*scope.edge_defaults, std::move(attributes)));
    }
    for (const VertexId v : chain[0]) nodes_.Set(v, attributes);
    return absl::OkStatus();
  }

  bool IsAtEdge() const {
    return tokens_.next().Is("--") || tokens_.next().Is("->");
  }

  absl::Status ReadDefaults(Scope& scope) {
    const DotToken kind = tokens_.next();
    LODE_RETURN_IF_ERROR(tokens_.Advance());
    if (!tokens_.next().Is("[")) return tokens_.Unexpected("\"[\"");
    LODE_ASSIGN_OR_RETURN(const DotAttributes given, ReadAttributes());
    if (kind.Is("graph")) return absl::OkStatus();
    const bool is_node = kind.Is("node");
    DotAttributes& own =
        is_node ? scope.subgraph.node_defaults : scope.subgraph.edge_defaults;
    own = Overlaid(own, given);
    return Overlay(given, is_node ? scope.node_defaults : scope.edge_defaults);
  }

  absl::Status Overlay(const DotAttributes& given, DotDefaults& defaults) {
    if (given.empty()) return absl::OkStatus();
    defaults = std::make_shared<DotAttributes>(Overlaid(*defaults, given));
    if (defaults->size() <= kMaxKeyDefaults) return absl::OkStatus();
    return tokens_.Refusal(
        fmt::format("the defaults pass the limit of {}", kMaxKeyDefaults));
  }

  absl::StatusOr<DotAttributes> ReadAttributes() {
    DotAttributes attributes;
    while (tokens_.next().Is("[")) {
      LODE_RETURN_IF_ERROR(tokens_.Advance());
      while (!tokens_.next().Is("]")) {
        if (tokens_.next().Is(",") || tokens_.next().Is(";")) {
          LODE_RETURN_IF_ERROR(tokens_.Advance());
          continue;
        }
        LODE_ASSIGN_OR_RETURN(const DotToken key, tokens_.ExpectId("a key"));
        LODE_ASSIGN_OR_RETURN(const bool has_value, tokens_.Skip("="));
        Afford();
        std::string_view& value = attributes[key.text] = "true";
        if (!has_value) continue;
        LODE_ASSIGN_OR_RETURN(value, tokens_.ExpectValue());
      }
      LODE_RETURN_IF_ERROR(tokens_.Advance());
    }
    return attributes;
  }

  // Nodes between commas, the first of which is read already, or a subgraph.
  absl::StatusOr<Vertices> ReadEnd(DotToken token, const Scope& scope,
                                   bool is_in_edge) {
    if (token.Is("subgraph") || token.Is("{"))
      return ReadSubgraph(scope, is_in_edge);
    if (!token.is_id()) return tokens_.Unexpected("a node");
    for (Vertices vertices;;) {
      LODE_ASSIGN_OR_RETURN(
          const VertexId v,
          nodes_.Mention(token.place, token.text, scope.node_defaults));
      Append(vertices, v);
      if (scope.depth > 0) Append(mentions_, v);
      while (tokens_.next().Is(":")) {
        LODE_RETURN_IF_ERROR(tokens_.Advance());
        LODE_RETURN_IF_ERROR(tokens_.ExpectId("a port").status());
      }
      LODE_ASSIGN_OR_RETURN(const bool has_more, tokens_.Skip(","));
      if (!has_more) return vertices;
      LODE_ASSIGN_OR_RETURN(token, tokens_.ExpectId("a node"));
    }
  }

  // Gives its nodes only if it is an edge's end.
  absl::StatusOr<Vertices> ReadSubgraph(const Scope& outer, bool is_in_edge) {
    LODE_RETURN_IF_ERROR(tokens_.Skip("subgraph").status());
    LODE_ASSIGN_OR_RETURN(const std::string_view name, ReadNameIfAny());
    std::unique_ptr<Subgraph> unnamed;
    auto& subgraph = name.empty() ? unnamed : outer.subgraph.named[name];
    if (subgraph == nullptr) subgraph = std::make_unique<Subgraph>();
    Scope scope = {*subgraph, outer.node_defaults, outer.edge_defaults,
                   outer.depth + 1};
    LODE_RETURN_IF_ERROR(Overlay(subgraph->node_defaults, scope.node_defaults));
    LODE_RETURN_IF_ERROR(Overlay(subgraph->edge_defaults, scope.edge_defaults));
    const size_t start = mentions_.size();
    if (name.empty() || tokens_.next().Is("{"))
      LODE_RETURN_IF_ERROR(ReadBody(std::move(scope)));
    if (mentions_.size() > start)
      Append(subgraph->spans, {start, mentions_.size()});

    Vertices vertices;
    if (!is_in_edge && !IsAtEdge()) return vertices;
    for (const auto& [from, to] : subgraph->spans) {
      LODE_RETURN_IF_ERROR(Spend(to - from));
      MakeRoom(vertices, to - from);
      vertices.insert(vertices.end(), mentions_.begin() + from,
                      mentions_.begin() + to);
    }
    std::ranges::sort(vertices);
    vertices.erase(std::ranges::unique(vertices).begin(), vertices.end());
    return vertices;
  }

  absl::Status Spend(size_t edges) {
    if (edges > implied_left_) {
      return tokens_.Refusal(fmt::format(
          "the edges pass the limit of {}, and one more for each byte of the "
          "file",
          Grouped(kMaxImplied)));
    }
    implied_left_ -= edges;
    return absl::OkStatus();
  }

  absl::Status AddEdges(size_t place, const std::vector<Vertices>& chain,
                        const DotAttributes& attributes) {
    PropertyList values;
    std::string_view dir = is_directed_ ? "forward" : "none";
    for (const auto& [key, value] : attributes) {
      values.Add(key, value, false);
      if (key == "dir" && !value.empty()) dir = value;
    }
    const bool is_back = dir == "back";
    const bool is_directed = is_back || dir == "forward";
    for (size_t i = 1; i < chain.size(); ++i) {
      LODE_RETURN_IF_ERROR(Spend(chain[i - 1].size() * chain[i].size()));
      for (const VertexId u : chain[i - 1]) {
        for (const VertexId v : chain[i]) {
          LODE_RETURN_IF_ERROR(graph_.AddEdge(place, is_back ? v : u,
                                              is_back ? u : v, is_directed,
                                              values.all()));
        }
      }
    }
    return absl::OkStatus();
  }

  GraphBuilder& builder_;
  DotTokens tokens_;
  GraphDraft graph_;
  DotNodes nodes_;
  bool is_directed_ = false;
  Vertices mentions_;  // Within subgraphs, in the file's order.
  size_t implied_left_;
};

absl::Status ReadDot(Text& text, const ImportOptions& options,
                     GraphBuilder& graph) {
  return DotReader(text, options, graph).Read();
}

}  // namespace

extern const Format kDotFormat = {
    .name = "dot",
    .what = "DOT",
    .opening = R"((?i)(\s|(//|#).*\n|/\*(?s:.*?)\*/)*(strict\s+)?(di)?graph\b)"
               R"(\s*("(\\.|[^"\\])*"|[^\s,;{"]*)(\s|//.*\n|/\*.*?\*/)*\{)",
    .extensions = "dot gv",
    .options = kKeyOptions,
    .read = ReadDot};

}  // namespace lode
