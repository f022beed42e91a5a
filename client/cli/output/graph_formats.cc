#include "client/cli/output/graph_formats.h"

#include <string>
#include <utility>

#include <absl/strings/str_replace.h>
#include <fmt/format.h>

#include "base/utf8.h"
#include "client/cli/output/escapes.h"

namespace lode {
namespace {

// The label, and then each interval after `between`.
std::string Caption(const v1::PatternVertex& vertex, std::string_view between) {
  std::string text = Printable(vertex.label());
  for (const v1::Interval& interval : vertex.intervals()) {
    AppendText(text, "{}{} {}..{}", text.empty() ? "" : between,
               Printable(interval.attribute()), interval.min(), interval.max());
  }
  return text;
}

// With --where, the data vertices of `u`, as "graph:vertex".
std::string Images(const v1::Pattern& pattern, int u) {
  std::string text;
  for (const v1::Occurrence& at : pattern.occurrences()) {
    if (u >= at.vertices_size()) continue;
    AppendText(text, "{}{}{}{}", text.empty() ? "" : "; ", at.graph(),
               at.graph().empty() ? "" : ":", at.vertices(u));
  }
  return Printable(text);
}

std::string GspanWord(const std::string& text) {
  if (!text.empty() && text.find_first_of(" \"") == std::string::npos)
    return text;
  return fmt::format("\"{}\"", absl::StrReplaceAll(text, {{"\"", "\"\""}}));
}

// Numbered from 0, as gSpan does. A directed edge runs from its first vertex.
void AppendGspan(const v1::Pattern& pattern, uint64_t number,
                 std::string& out) {
  AppendText(out, "t # {} * {}\n", number - 1, pattern.support());
  for (int u = 0; u < pattern.vertices_size(); ++u) {
    AppendText(out, "v {} {}\n", u,
               GspanWord(Caption(pattern.vertices(u), " ")));
  }
  for (const v1::PatternEdge& edge : pattern.edges()) {
    AppendText(
        out, "e {} {}{}\n", edge.source(), edge.target(),
        edge.label().empty() ? "" : " " + GspanWord(Printable(edge.label())));
  }
  if (!pattern.occurrences().empty() &&
      !pattern.occurrences(0).graph().empty()) {
    out += 'x';
    for (const v1::Occurrence& at : pattern.occurrences())
      out += " " + GspanWord(Printable(at.graph()));
    out += '\n';
  }
  out += '\n';
}

// All patterns are parts of one graph, as most readers take a file's first
// alone.
std::string GraphmlOpening(bool is_directed) {
  return fmt::format(
      R"(<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="label" for="node" attr.name="label" attr.type="string"/>
<key id="pattern" for="node" attr.name="pattern" attr.type="long"/>
<key id="support" for="node" attr.name="support" attr.type="long"/>
<key id="where" for="node" attr.name="where" attr.type="string"/>
<key id="edge_label" for="edge" attr.name="label" attr.type="string"/>
<graph edgedefault="{}">
)",
      is_directed ? "directed" : "undirected");
}

void AppendGraphml(const v1::Pattern& pattern, uint64_t number,
                   std::string& out) {
  for (int u = 0; u < pattern.vertices_size(); ++u) {
    AppendText(
        out,
        R"(<node id="p{0}v{1}"><data key="label">{2}</data><data key="pattern">{0}</data>)"
        "<data key=\"support\">{3}</data><data "
        "key=\"where\">{4}</data></node>\n",
        number, u, XmlText(Caption(pattern.vertices(u), ", ")),
        pattern.support(), XmlText(Images(pattern, u)));
  }
  for (const v1::PatternEdge& edge : pattern.edges()) {
    AppendText(
        out,
        R"(<edge source="p{0}v{1}" target="p{0}v{2}"><data key="edge_label">{3}</data></edge>)"
        "\n",
        number, edge.source(), edge.target(), XmlText(Printable(edge.label())));
  }
}

std::string DotOpening(bool is_directed) {
  return is_directed ? "digraph patterns {\n" : "graph patterns {\n";
}

void AppendDot(const v1::Pattern& pattern, uint64_t number, std::string& out) {
  AppendText(out, "subgraph cluster_{0} {{\n  label=\"#{0}, support {1}\";\n",
             number, pattern.support());
  for (int u = 0; u < pattern.vertices_size(); ++u) {
    AppendText(out, "  p{}v{} [label=\"{}\", tooltip=\"{}\"];\n", number, u,
               DotText(Caption(pattern.vertices(u), "\n")),
               DotText(Images(pattern, u)));
  }
  for (const v1::PatternEdge& edge : pattern.edges()) {
    AppendText(out, "  p{0}v{1} {4} p{0}v{2} [label=\"{3}\"];\n", number,
               edge.source(), edge.target(), DotText(Printable(edge.label())),
               pattern.directed() ? "->" : "--");
  }
  out += "}\n";
}

class GraphPrinter final : public Printer {
 public:
  using AppendPattern = void (*)(const v1::Pattern&, uint64_t number,
                                 std::string&);

  using Opening = std::string (*)(bool is_directed);

  GraphPrinter(Opening opening, AppendPattern append, std::string_view ending)
      : opening_(opening), append_(append), ending_(ending) {}

  void Add(const v1::ResultBatch& batch, std::string& out) override {
    has_batch_ = true;
    uint64_t number = batch.offset();
    for (const v1::Result& result : batch.results()) {
      Open(result.pattern().directed(), out);
      append_(result.pattern(), ++number, out);
    }
  }

  void Finish(std::string& out) override {
    if (!has_batch_) return;
    Open(/*is_directed=*/false, out);
    out += ending_;
  }

 private:
  void Open(bool is_directed, std::string& out) {
    if (opening_ != nullptr)
      out += std::exchange(opening_, nullptr)(is_directed);
  }

  Opening opening_;  // Until it is written.
  AppendPattern append_;
  std::string_view ending_;
  bool has_batch_ = false;
};

}  // namespace

std::unique_ptr<Printer> GraphPrinterFor(std::string_view format) {
  if (format == "gspan")
    return std::make_unique<GraphPrinter>(nullptr, AppendGspan, "");
  if (format == "dot")
    return std::make_unique<GraphPrinter>(DotOpening, AppendDot, "}\n");
  if (format != "graphml") return nullptr;
  return std::make_unique<GraphPrinter>(GraphmlOpening, AppendGraphml,
                                        "</graph>\n</graphml>\n");
}

}  // namespace lode
