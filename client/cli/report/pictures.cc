#include "client/cli/report/pictures.h"

#include <algorithm>
#include <map>
#include <vector>

#include "base/status.h"
#include "base/utf8.h"
#include "base/words.h"
#include "client/cli/output/escapes.h"
#include "client/cli/output/module.h"
#include "client/cli/report/drawing.h"

namespace lode {
namespace {

// More would be neither quick nor readable.
constexpr size_t kMostNodes = 80;
constexpr size_t kMostSubgraphs = 6;
constexpr size_t kMostItems = 6;
// How many vertices are fetched, to choose a part from.
constexpr int kPool = 3000;

std::string Clipped(std::string_view name) {
  constexpr size_t kMostBytes = 44;
  std::string text = Printable(name);
  if (text.size() <= kMostBytes) return text;
  size_t end = kMostBytes - 2;
  while ((text[end] & 0xC0) == 0x80) --end;  // Within a character.
  return text.substr(0, end) + "…";
}

std::string Figure(const std::string& svg, const std::string& caption) {
  return fmt::format("<figure>{}<figcaption>{}</figcaption></figure>\n", svg,
                     caption);
}

std::string Figure(Drawing drawing, const std::string& caption) {
  drawing.LayOut();
  return Figure(drawing.Svg(), caption);
}

std::string Part(size_t shown, size_t all, std::string_view things) {
  if (shown == all) return "";
  return fmt::format("Shown in part: {} of {} {}. ", shown, Grouped(all),
                     things);
}

// Breadth first from the vertex of most edges, so that the part is connected.
Drawing DrawSubgraph(const Names& names,
                     const std::vector<Network::Edge>& edges, int tone) {
  std::vector<std::vector<int>> neighbors(names.size());
  for (const Network::Edge& edge : edges) {
    neighbors[edge.source].push_back(edge.target);
    neighbors[edge.target].push_back(edge.source);
  }
  const auto hub = std::ranges::max_element(neighbors, {}, std::ranges::size);
  std::vector<int> order = {static_cast<int>(hub - neighbors.begin())};
  std::map<int, int> places = {{order[0], 0}};
  Drawing drawing;
  for (size_t next = 0; next < order.size(); ++next) {
    drawing.nodes.push_back({{Clipped(names[order[next]])}, tone});
    for (const int v : neighbors[order[next]]) {
      if (order.size() < kMostNodes && places.emplace(v, order.size()).second)
        order.push_back(v);
    }
  }
  for (const Network::Edge& edge : edges) {
    if (places.contains(edge.source) && places.contains(edge.target))
      drawing.links.push_back({places[edge.source], places[edge.target]});
  }
  return drawing;
}

absl::StatusOr<std::string> ModulePicture(const SubgraphSource& source,
                                          const Module& module) {
  const size_t shown = std::min(module.subgraphs.size(), kMostSubgraphs);
  std::string html;
  for (size_t s = 0; s < shown; ++s) {
    const Names& all = module.subgraphs[s]->vertices();
    const Names pool(all.begin(), all.begin() + std::min(all.size(), kPool));
    LODE_ASSIGN_OR_RETURN(const Network network,
                          Network::Fetch(source, {pool.begin(), pool.end()}));
    Drawing drawing =
        DrawSubgraph(pool, network.EdgesAmong(pool), static_cast<int>(s) + 1);
    std::string caption = Part(drawing.nodes.size(), all.size(), "vertices");
    if (s + 1 == shown)
      caption += Part(shown, module.subgraphs.size(), "subgraphs");
    html += Figure(std::move(drawing), caption);
  }
  return html;
}

// Elements are coloured as chemists do.
int ToneOf(const std::string& label) {
  static const std::map<std::string, int> kElements = {
      {"", 0},  {"C", 0}, {"H", 0}, {"S", 2},  {"P", 3},
      {"O", 4}, {"N", 5}, {"F", 6}, {"Cl", 6}, {"Br", 7}};
  const auto element = kElements.find(label);
  if (element != kElements.end()) return element->second;
  return 1 + static_cast<unsigned char>(label.front() + label.back() * 2) % 7;
}

std::string PatternPicture(const v1::Pattern& pattern) {
  // Vertices are numbered along a walk, so the first ones are connected.
  const int shown = std::min<int>(pattern.vertices_size(), kMostNodes);
  Drawing drawing;
  for (int v = 0; v < shown; ++v) {
    const v1::PatternVertex& vertex = pattern.vertices(v);
    Drawing::Node& node = drawing.nodes.emplace_back();
    node.tone = ToneOf(vertex.label());
    if (!vertex.label().empty()) node.lines.push_back(Clipped(vertex.label()));
    for (const v1::Interval& interval : vertex.intervals()) {
      node.lines.push_back(fmt::format("{} {:.4g} to {:.4g}",
                                       Clipped(interval.attribute()),
                                       interval.min(), interval.max()));
    }
  }
  static const std::map<std::string, std::string_view> kBonds = {
      {"-", ""}, {"=", "double"}, {"#", "triple"}, {":", "dashed"}};
  bool dashed = false;
  for (const v1::PatternEdge& edge : pattern.edges()) {
    Drawing::Link link = {static_cast<int>(edge.source()),
                          static_cast<int>(edge.target())};
    if (std::max(link.source, link.target) >= shown) continue;
    link.arrow = pattern.directed();
    link.is_opposed =
        std::ranges::any_of(pattern.edges(), [&](const v1::PatternEdge& other) {
          return other.source() == edge.target() &&
                 other.target() == edge.source();
        });
    if (!link.arrow && kBonds.contains(edge.label()) &&
        (edge.label() != ":" || !pattern.smarts().empty())) {
      link.stroke = kBonds.at(edge.label());
    } else {
      link.label = Clipped(edge.label());
    }
    dashed |= link.stroke == "dashed";
    drawing.links.push_back(link);
  }
  return Figure(std::move(drawing),
                Part(shown, pattern.vertices_size(), "vertices") +
                    (dashed ? "Dashed bonds are aromatic." : ""));
}

// A fragment as a skeletal formula, beside a molecule that has it.
absl::StatusOr<std::string> FormulaPicture(const Client& client,
                                           const v1::Dataset* dataset,
                                           const v1::Pattern& pattern) {
  v1::DrawPatternRequest request;
  *request.mutable_pattern() = pattern;
  request.mutable_pattern()->clear_occurrences();
  if (dataset != nullptr) request.set_dataset(dataset->name());
  const auto drawn = client.DrawPattern(request);
  // It is too large for a formula.
  if (absl::IsInvalidArgument(drawn.status())) return PatternPicture(pattern);
  LODE_RETURN_IF_ERROR(drawn.status());
  const std::string fragment = Figure(drawn->fragment(), "The fragment");
  if (drawn->molecule().empty()) return fragment;
  return fragment + Figure(drawn->molecule(),
                           "In molecule " + XmlText(Clipped(drawn->graph())));
}

// A rule has arrows from its body to its head, and an itemset has no body.
absl::StatusOr<std::string> ItemsPicture(const Client& client,
                                         const v1::JobSpec& spec,
                                         const v1::Dataset& dataset,
                                         const Names& body, const Names& rest) {
  v1::GetItemDistancesRequest request;
  request.set_dataset(dataset.name());
  const int firsts = std::min<int>(body.size(), kMostItems / 2);
  request.mutable_items()->Add(body.begin(), body.begin() + firsts);
  request.mutable_items()->Add(
      rest.begin(),
      rest.begin() + std::min<int>(rest.size(), kMostItems - firsts));
  const uint32_t far = std::max(spec.itemsets().unreachable_distance(),
                                spec.rules().unreachable_distance());
  if (far > 0) request.set_unreachable_distance(far);
  LODE_ASSIGN_OR_RETURN(const auto distances, client.GetItemDistances(request));

  // An unreachable item's distance has no leaves in it, so then they must stay.
  const bool has_leaves = dataset.max_vertex_items() > 1;
  const double leaves = has_leaves && far == 0 ? 2 : 0;
  Drawing drawing;
  for (int b = 0; b < distances.items_size(); ++b) {
    const v1::ItemDistances& to = distances.items(b);
    drawing.nodes.push_back(
        {{Clipped(to.item()),
          "on " + Counted(to.frequency(), "vertex", "vertices")},
         firsts > 0 && b >= firsts ? 2 : 1});
    for (int a = 0; b >= firsts && a < (firsts > 0 ? firsts : b); ++a) {
      const v1::ItemDistances& from = distances.items(a);
      const double back = firsts > 0 ? 0 : to.frequency();
      const double mean = (from.frequency() * from.mean_distances(b) +
                           back * to.mean_distances(a)) /
                          (from.frequency() + back);
      drawing.links.push_back(
          {a,
           b,
           fmt::format("{:.2f}", std::max(mean - leaves, 0.0)),
           {},
           firsts > 0});
    }
  }
  return Figure(
      std::move(drawing),
      Part(distances.items_size(), body.size() + rest.size(), "items") +
          (!has_leaves  ? "Numbers are mean distances, in edges."
           : leaves > 0 ? "Numbers are mean distances, in edges. Scores count "
                          "2 more, as a vertex can hold several items."
                        : "Numbers are mean distances, with 2 added to each "
                          "path, as a vertex can hold several items."));
}

}  // namespace

absl::StatusOr<std::string> PictureOf(const Client& client, const v1::Job& job,
                                      const v1::Dataset* dataset,
                                      const v1::Result& result) {
  if (job.spec().has_subgraphs() && !result.pattern().smarts().empty())
    return FormulaPicture(client, dataset, result.pattern());
  if (result.has_pattern()) return PatternPicture(result.pattern());
  if (dataset == nullptr) return "";
  if (result.has_itemset()) {
    return ItemsPicture(client, job.spec(), *dataset, {},
                        result.itemset().items());
  }
  if (result.has_rule()) {
    return ItemsPicture(client, job.spec(), *dataset, result.rule().body(),
                        result.rule().head());
  }
  if (!result.has_iss() && !result.has_iss_set()) return "";
  return ModulePicture(
      [&](const std::vector<std::string>& vertices) {
        return client.GetSubgraph(dataset->name(), vertices);
      },
      Module(result));
}

}  // namespace lode
