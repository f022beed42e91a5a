#include "client/cli/output/module_formats.h"

#include <string>
#include <utility>
#include <vector>

#include <fmt/ranges.h>

#include "base/utf8.h"
#include "client/cli/output/escapes.h"

namespace lode {
namespace {

std::string ItemList(const Module& module) {
  return Printable(fmt::format("{}", fmt::join(*module.items, "; ")));
}

// Modules overlap, so each has its own copy of a vertex, under this id.
std::string NodeId(uint64_t number, size_t subgraph, int vertex) {
  return fmt::format("m{}s{}v{}", number, subgraph + 1, vertex);
}

// Cytoscape shows a node's "name", and Gephi its "label".
void OpenGraphml(const std::vector<Module::Figure>& figures, std::string& out) {
  out += R"(<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="name" for="node" attr.name="name" attr.type="string"/>
<key id="label" for="node" attr.name="label" attr.type="string"/>
<key id="subgraph" for="node" attr.name="subgraph" attr.type="long"/>
<key id="result" for="node" attr.name="result" attr.type="long"/>
<key id="items" for="node" attr.name="items" attr.type="string"/>
)";
  for (const Module::Figure& figure : figures) {
    AppendText(out,
               R"(<key id="{0}" for="node" attr.name="{0}" attr.type="{1}"/>)"
               "\n",
               figure.name, figure.is_whole ? "long" : "double");
  }
  out +=
      R"(<key id="edge_label" for="edge" attr.name="label" attr.type="string"/>
<graph edgedefault="undirected">
)";
}

void AppendGraphmlModule(const Module& module, uint64_t number,
                         const Network& network, std::string& out) {
  const auto data = [](std::string_view key, const auto& value) {
    return fmt::format(R"(<data key="{}">{}</data>)", key, value);
  };
  std::string common =
      data("result", number) + data("items", XmlText(ItemList(module)));
  for (const Module::Figure& figure : module.figures)
    common += data(figure.name, figure.value);
  for (size_t s = 0; s < module.subgraphs.size(); ++s) {
    const Names& vertices = module.subgraphs[s]->vertices();
    for (int v = 0; v < vertices.size(); ++v) {
      const std::string name = XmlText(Printable(vertices[v]));
      AppendText(out, "<node id=\"{}\">{}{}{}{}</node>\n", NodeId(number, s, v),
                 data("name", name), data("label", name),
                 data("subgraph", s + 1), common);
    }
    for (const Network::Edge& edge : network.EdgesAmong(vertices)) {
      AppendText(out, "<edge source=\"{}\" target=\"{}\">{}</edge>\n",
                 NodeId(number, s, edge.source), NodeId(number, s, edge.target),
                 edge.label.empty()
                     ? ""
                     : data("edge_label", XmlText(Printable(edge.label))));
    }
  }
}

void OpenDot(const std::vector<Module::Figure>& /*figures*/, std::string& out) {
  out += "graph modules {\n";
}

// The cluster's label is for Graphviz to draw. Gephi reads the nodes alone.
void AppendDotModule(const Module& module, uint64_t number,
                     const Network& network, std::string& out) {
  constexpr int kItemsInLabel = 5;
  std::string label = fmt::format("#{}", number);
  for (int i = 0; i < std::min(module.items->size(), kItemsInLabel); ++i)
    label += "\n" + Printable((*module.items)[i]);
  if (module.items->size() > kItemsInLabel)
    AppendText(label, "\nand {} more", module.items->size() - kItemsInLabel);
  AppendText(out, "subgraph cluster_{} {{\n  label=\"{}\";\n", number,
             DotText(label));
  std::string common =
      fmt::format("result={}, items=\"{}\"", number, DotText(ItemList(module)));
  for (const Module::Figure& figure : module.figures)
    AppendText(common, ", {}=\"{}\"", figure.name, figure.value);
  for (size_t s = 0; s < module.subgraphs.size(); ++s) {
    const Names& vertices = module.subgraphs[s]->vertices();
    for (int v = 0; v < vertices.size(); ++v) {
      AppendText(out, "  {} [label=\"{}\", \"subgraph\"={}, {}];\n",
                 NodeId(number, s, v), DotText(Printable(vertices[v])), s + 1,
                 common);
    }
    for (const Network::Edge& edge : network.EdgesAmong(vertices)) {
      AppendText(out, "  {} -- {} [label=\"{}\"];\n",
                 NodeId(number, s, edge.source), NodeId(number, s, edge.target),
                 DotText(Printable(edge.label)));
    }
  }
  out += "}\n";
}

void OpenGmt(const std::vector<Module::Figure>& /*figures*/,
             std::string& /*out*/) {}

void AppendGmtModule(const Module& module, uint64_t number,
                     const Network& /*network*/, std::string& out) {
  AppendText(out, "result_{}\tshares {}", number, ItemList(module));
  for (const v1::Iss* iss : module.subgraphs) {
    for (const std::string& name : iss->vertices())
      out += "\t" + Printable(name);
  }
  out += '\n';
}

struct ModuleFormat {
  // All results of a job have the same figures.
  void (*open)(const std::vector<Module::Figure>& figures, std::string& out);
  void (*append)(const Module&, uint64_t number, const Network&, std::string&);
  std::string_view ending;
};

// Holds results back, so that one request brings the edges of many.
class ModulePrinter final : public Printer {
 public:
  ModulePrinter(const ModuleFormat& format, SubgraphSource source)
      : format_(format), source_(std::move(source)) {}

  void Add(const v1::ResultBatch& batch, std::string& out) override {
    uint64_t number = batch.offset();
    for (const v1::Result& result : batch.results())
      held_.emplace_back(++number, result);
    if (held_.size() >= kMostHeld || batch.results().empty() || !source_)
      Release(out);
  }

  void Finish(std::string& out) override {
    Release(out);
    if (!status_.ok()) return;
    if (!opened_) format_.open({}, out);
    out += format_.ending;
  }

  absl::Status status() const override { return status_; }

 private:
  static constexpr size_t kMostHeld = 500;

  absl::StatusOr<Network> FetchEdges() const {
    if (!source_) return Network();
    std::vector<std::string> names;
    for (const auto& [number, result] : held_) {
      for (const Module module(result); const v1::Iss* iss : module.subgraphs)
        names.insert(names.end(), iss->vertices().begin(),
                     iss->vertices().end());
    }
    return Network::Fetch(source_, std::move(names));
  }

  void Release(std::string& out) {
    if (!status_.ok()) return;
    const absl::StatusOr<Network> network = FetchEdges();
    status_ = network.status();
    if (!status_.ok()) return;
    for (const auto& [number, result] : std::exchange(held_, {})) {
      const Module module(result);
      if (!std::exchange(opened_, true)) format_.open(module.figures, out);
      format_.append(module, number, *network, out);
    }
  }

  const ModuleFormat format_;
  const SubgraphSource source_;
  std::vector<std::pair<uint64_t, v1::Result>> held_;
  bool opened_ = false;
  absl::Status status_;
};

}  // namespace

std::unique_ptr<Printer> ModulePrinterFor(std::string_view format,
                                          SubgraphSource source) {
  if (format == "graphml") {
    return std::make_unique<ModulePrinter>(
        ModuleFormat{OpenGraphml, AppendGraphmlModule,
                     "</graph>\n</graphml>\n"},
        std::move(source));
  }
  if (format == "dot") {
    return std::make_unique<ModulePrinter>(
        ModuleFormat{OpenDot, AppendDotModule, "}\n"}, std::move(source));
  }
  if (format != "gmt") return nullptr;
  return std::make_unique<ModulePrinter>(
      ModuleFormat{OpenGmt, AppendGmtModule, ""}, nullptr);
}

}  // namespace lode
