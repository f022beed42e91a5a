#include "core/pattern/notation.h"

#include <algorithm>
#include <vector>

#include <absl/strings/ascii.h>
#include <fmt/core.h>

#include "core/graph/atoms.h"
#include "core/pattern/cycles.h"
#include "core/pattern/line.h"
#include "core/pattern/links.h"

namespace lode {
namespace {

// By atomic number, each in three bytes. 0 is a dummy atom.
constexpr std::string_view kElements =
    "*  H  He Li Be B  C  N  O  F  Ne Na Mg Al Si P  S  Cl Ar K  Ca Sc Ti V  "
    "Cr "
    "Mn Fe Co Ni Cu Zn Ga Ge As Se Br Kr Rb Sr Y  Zr Nb Mo Tc Ru Rh Pd Ag Cd "
    "In "
    "Sn Sb Te I  Xe Cs Ba La Ce Pr Nd Pm Sm Eu Gd Tb Dy Ho Er Tm Yb Lu Hf Ta W "
    " "
    "Re Os Ir Pt Au Hg Tl Pb Bi Po At Rn Fr Ra Ac Th Pa U  Np Pu Am Cm Bk Cf "
    "Es "
    "Fm Md No Lr Rf Db Sg Bh Hs Mt Ds Rg Cn Nh Fl Mc Lv Ts Og ";

void AppendBond(std::string_view label, bool is_molecular, std::string& text) {
  if (label.empty()) {
    text += '-';
  } else if (label == "=" || label == "#" || label == ":" || is_molecular) {
    text += label;
  } else {
    text.append("-[").append(NotationWord(label)).append("]-");
  }
}

// With two labels, each stands by its own arrowhead.
void AppendArrow(const NameTable& names, const subgraph::Link& link,
                 std::string& text) {
  const auto append_label = [&](LabelId label) {
    text.append("[").append(NotationWord(names[label])).append("]");
  };
  text += link.back != kNoEdge ? "<-" : "-";
  if (link.is_two_way() && link.ahead != link.back) {
    append_label(link.back);
    append_label(link.ahead);
  } else if (const LabelId label = link.Upright().ahead; label != kNoLabel) {
    append_label(label);
  }
  if (text.ends_with(']')) text += '-';
  if (link.ahead != kNoEdge) text += '>';
}

template <typename AppendEdge>
std::string WriteWalk(const Graph& graph, const Pattern& code,
                      std::span<const std::string> suffixes,
                      AppendEdge append_edge) {
  std::vector<uint32_t> edges_left(code.size());
  std::vector<uint32_t> marks(code.size());
  for (const PatternEdge& edge : code.edges) {
    ++edges_left[edge.from];
    if (!edge.is_forward()) marks[edge.to] = 1;
  }
  std::string text;
  uint32_t mark_count = 0;
  const auto append_vertex = [&](uint32_t v) {
    const std::string_view label = graph.vertex_label_names()[code.labels[v]];
    text += label.empty() ? "*" : NotationWord(label);
    if (!suffixes.empty()) text += suffixes[v];
    if (marks[v] != 0)
      text.append("@").append(std::to_string(marks[v] = ++mark_count));
  };
  append_vertex(0);
  // An edge that is not its vertex's last opens a bracket, and each edge that
  // leads no further closes one, except at the very end.
  for (const PatternEdge& edge : code.edges) {
    if (--edges_left[edge.from] > 0) text += '(';
    append_edge(edge.label, text);
    if (edge.is_forward()) {
      append_vertex(edge.to);
    } else {
      text.append("@").append(std::to_string(marks[edge.to]));
    }
    const bool ends = !edge.is_forward() || edges_left[edge.to] == 0;
    if (ends && &edge != &code.edges.back()) text += ')';
  }
  return text;
}

// The label "~" stands for each kind of bond but these four, and SMARTS would
// read it as any bond at all.
std::string_view SmartsBond(std::string_view label) {
  return label == "~" ? "!-!=!#!:" : label;
}

}  // namespace

std::string NotationWord(std::string_view name) {
  const bool is_word = std::ranges::all_of(name, [](unsigned char byte) {
    return absl::ascii_isalnum(byte) || byte == '_' || byte == '.' ||
           byte >= 0x80;
  });
  if (is_word) return std::string(name);
  std::string word = "'";
  for (const char c : name) word.append(c == '\'' ? 2 : 1, c);
  return word + "'";
}

std::string Notation(const Graph& graph, const Pattern& code,
                     std::span<const std::string> suffixes) {
  const NameTable& names = graph.edge_label_names();
  if (!code.is_directed) {
    return WriteWalk(graph, code, suffixes,
                     [&](uint32_t label, std::string& text) {
                       AppendBond(names[label], graph.is_molecular(), text);
                     });
  }
  const auto links = subgraph::LinkTable::Of(code);
  return WriteWalk(graph, links.Fold(code).value(), suffixes,
                   [&](uint32_t label, std::string& text) {
                     AppendArrow(names, links[label], text);
                   });
}

std::string Smarts(const Graph& graph, const Pattern& code, bool whole_rings) {
  const AtomLabels told = AtomLabels::Of(graph);
  const std::vector<bool> in_ring =
      whole_rings ? OnCycles(code) : std::vector<bool>();
  bool has_elements = true;
  const std::string line = WriteLine(
      code,
      [&](uint32_t u) {
        const Atom atom =
            Atom::FromLabel(graph.vertex_label_names()[code.labels[u]]);
        const size_t place = kElements.find(fmt::format("{:2} ", atom.element));
        has_elements &=
            !atom.element.empty() && place != std::string_view::npos;
        std::string text = fmt::format("[#{}", place / 3);
        if (told.aromatic && place > 0) text += atom.is_aromatic ? "&a" : "&A";
        if (told.charge) text += fmt::format("&{:+}", atom.charge);
        return text + "]";
      },
      [&](size_t e) {
        return std::string(
                   SmartsBond(graph.edge_label_names()[code.edges[e].label])) +
               (whole_rings && !in_ring[e] ? "!@" : "");
      });
  return has_elements ? line : "";
}

std::string Smarts(const Graph& graph, const Pattern& code) {
  return Smarts(graph, code, /*whole_rings=*/false);
}

}  // namespace lode
