#include "server/datasets/fragments.h"

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "base/status.h"
#include "base/words.h"
#include "core/chemistry/drawing.h"
#include "core/findings/nearest_names.h"
#include "core/io/molecules/structure.h"
#include "core/pattern/embedder.h"

namespace lode {
namespace {

absl::Status CheckKnown(const NameTable& names,
                        const std::vector<std::string>& labels,
                        std::string_view what) {
  constexpr uint32_t kMostNamed = 5;
  for (const std::string& label : labels) {
    // The empty label is in every table, and of use in one that has no other.
    if (label.empty() ? names.size() == 1 : names.Find(label).has_value())
      continue;
    std::vector<std::string_view> offered =
        label.empty() ? std::vector<std::string_view>()
                      : NearestNames(names, label, kMostNamed);
    const bool are_near = !offered.empty();
    for (uint32_t id = 1;
         !are_near && id < std::min(names.size(), 1 + kMostNamed); ++id)
      offered.push_back(names[id]);
    std::string list;
    for (const std::string_view name : offered)
      list += (list.empty() ? "" : ", ") + Quoted(name);
    return InvalidArgument("no {} has the label {}; {}{}", what, Quoted(label),
                           list.empty() ? "none has a label"
                           : are_near   ? "the nearest are "
                                        : "there are labels such as ",
                           list);
  }
  return absl::OkStatus();
}

absl::StatusOr<Pattern> Resolve(const Graph& graph, const NamedPattern& named,
                                bool ignore_labels) {
  if (ignore_labels) return named.shape;
  const Graph::Arrays& arrays = graph.arrays();
  // Some vertices or edges may have no label where others do.
  NamedPattern checked = named;
  if (std::ranges::count(arrays.vertex_labels, kNoLabel) > 0)
    std::erase(checked.vertex_labels, "");
  if (std::ranges::count(named.shape.is_directed && graph.is_directed()
                             ? arrays.out_labels
                             : arrays.edge_labels,
                         kNoLabel) > 0)
    std::erase(checked.edge_labels, "");
  LODE_RETURN_IF_ERROR(
      CheckKnown(arrays.vertex_label_names, checked.vertex_labels, "vertex"));
  LODE_RETURN_IF_ERROR(
      CheckKnown(arrays.edge_label_names, checked.edge_labels, "edge"));
  return named.In(graph).value();
}

// The text form comes first, so that a result's own text always means it.
absl::StatusOr<Pattern> ReadEitherForm(const Graph& graph,
                                       std::string_view text,
                                       bool ignore_labels) {
  constexpr size_t kMaxBytes = 4096;
  if (text.size() > kMaxBytes)
    return InvalidArgument("it passes the limit of {}",
                           Counted(kMaxBytes, "byte"));
  const absl::StatusOr<NamedPattern> named =
      ParseNotation(text, graph.is_molecular());
  if (!graph.is_molecular())
    return named.ok() ? Resolve(graph, *named, ignore_labels) : named.status();
  if (named.ok() && named->In(graph))
    return Resolve(graph, *named, ignore_labels);
  const absl::StatusOr<Graph> fragment =
      ReadFragment(text, AtomLabels::Of(graph));
  if (fragment.ok())
    return Resolve(graph, NamedPattern::Of(*fragment, AsPattern(*fragment, 0)),
                   ignore_labels);
  if (named.ok()) return Resolve(graph, *named, ignore_labels);
  return InvalidArgument("as SMILES, {}; as Lode's text, {}",
                         Message(fragment.status()), Message(named.status()));
}

}  // namespace

absl::StatusOr<Pattern> ReadContained(const Graph& graph, std::string_view text,
                                      bool ignore_labels) {
  absl::StatusOr<Pattern> pattern = ReadEitherForm(graph, text, ignore_labels);
  if (pattern.ok()) return pattern;
  return InvalidArgument("`containing` {}: {}", Quoted(text),
                         Message(pattern.status()));
}

NamedPattern NamedPatternOf(const v1::Pattern& pattern) {
  NamedPattern named;
  named.shape.is_directed = pattern.directed();
  for (const v1::PatternVertex& vertex : pattern.vertices())
    named.AddVertex(vertex.label());
  for (const v1::PatternEdge& edge : pattern.edges())
    named.AddEdge(edge.source(), edge.target(), edge.label());
  return named;
}

absl::StatusOr<v1::DrawPatternResponse> DrawPattern(
    Catalog& catalog, const v1::DrawPatternRequest& request) {
  if (request.pattern().directed())
    return InvalidArgument(
        "a directed pattern is no molecule, and cannot be drawn as one");
  const NamedPattern fragment = NamedPatternOf(request.pattern());
  v1::DrawPatternResponse response;
  LODE_ASSIGN_OR_RETURN(*response.mutable_fragment(), DrawFragment(fragment));
  if (request.dataset().empty()) {
    if (request.graph().empty()) return response;
    return InvalidArgument("`graph` needs a `dataset`");
  }
  LODE_ASSIGN_OR_RETURN(const auto graph, catalog.LoadGraph(request.dataset()));
  LODE_ASSIGN_OR_RETURN(
      const std::optional<DrawnMolecule> drawn,
      DrawInMolecule(*graph, fragment, request.pattern().whole_rings(),
                     request.graph()));
  if (!drawn) {
    if (request.graph().empty()) return response;
    return Error(absl::StatusCode::kNotFound,
                 "no molecule {} that can be drawn has the pattern",
                 Quoted(request.graph()));
  }
  response.set_molecule(drawn->svg);
  response.mutable_graph()->assign(graph->graph_names()[drawn->graph]);
  return response;
}

}  // namespace lode
