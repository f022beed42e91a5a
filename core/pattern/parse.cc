#include "core/pattern/parse.h"

#include <map>
#include <optional>
#include <utility>

#include <absl/strings/ascii.h>

#include "base/status.h"
#include "core/pattern/embedder.h"

namespace lode {
namespace {

class NotationReader {
 public:
  NotationReader(std::string_view text, bool is_molecular)
      : size_(text.size()), rest_(text), is_molecular_(is_molecular) {}

  absl::StatusOr<NamedPattern> Run() && {
    LODE_RETURN_IF_ERROR(ReadVertex());
    uint32_t at = 0;
    std::vector<uint32_t> forks;
    while (!rest_.empty() || !forks.empty()) {
      if (!forks.empty() && Take(")")) {
        at = forks.back();
        forks.pop_back();
        continue;
      }
      if (Take("(")) forks.push_back(at);
      LODE_ASSIGN_OR_RETURN(const Bond bond, ReadBond());
      if (Take("@")) {
        const auto mark = marks_.find(ReadWord().value_or(""));
        if (mark == marks_.end()) return Lacks("the mark of an earlier vertex");
        Join(at, mark->second, bond);
        continue;
      }
      Join(at, pattern_.shape.size(), bond);
      at = pattern_.shape.size();
      LODE_RETURN_IF_ERROR(ReadVertex());
    }
    if (pattern_.shape.is_directed && has_plain_edge_)
      return InvalidArgument("either each edge has an arrow, or none has");
    if (!IsWellFormed(pattern_.shape))
      return InvalidArgument(
          "it has a loop, or two edges between the same vertices");
    return std::move(pattern_);
  }

 private:
  // The labels from the vertex before it, and to that vertex.
  struct Bond {
    std::optional<std::string> ahead;
    std::optional<std::string> back;
    bool has_arrow = false;
  };

  void Join(uint32_t before, uint32_t after, const Bond& bond) {
    (bond.has_arrow ? pattern_.shape.is_directed : has_plain_edge_) = true;
    if (bond.ahead) pattern_.AddEdge(before, after, *bond.ahead);
    if (bond.back) pattern_.AddEdge(after, before, *bond.back);
  }

  absl::Status Lacks(std::string_view what) const {
    return InvalidArgument("it needs {} at place {}", what,
                           size_ - rest_.size() + 1);
  }

  bool Take(std::string_view start) {
    if (!rest_.starts_with(start)) return false;
    rest_.remove_prefix(start.size());
    return true;
  }

  std::optional<std::string> ReadWord() {
    std::string word;
    if (Take("'")) {
      for (; !rest_.empty(); rest_.remove_prefix(1)) {
        if (Take("'") && !rest_.starts_with('\'')) return word;
        word += rest_[0];
      }
      return {};
    }
    for (; !rest_.empty(); rest_.remove_prefix(1)) {
      const auto byte = static_cast<unsigned char>(rest_[0]);
      if (!absl::ascii_isalnum(byte) && byte != '_' && byte != '.' &&
          byte < 0x80)
        break;
      word += rest_[0];
    }
    return word.empty() ? std::nullopt : std::optional(word);
  }

  absl::Status ReadVertex() {
    const std::optional<std::string> label =
        Take("*") ? std::string(is_molecular_ ? "*" : "") : ReadWord();
    if (!label) return Lacks("a vertex's label, or *,");
    pattern_.AddVertex(*label);
    if (!Take("@")) return absl::OkStatus();
    const std::optional<std::string> mark = ReadWord();
    if (!mark || !marks_.emplace(*mark, pattern_.shape.size() - 1).second)
      return Lacks("a new mark");
    return absl::OkStatus();
  }

  absl::StatusOr<Bond> ReadBond() {
    for (const char* bond : {"=", "#", ":", "~"}) {
      if (Take(bond)) return Bond{bond};
    }
    const bool leads_back = Take("<-");
    if (!leads_back && !Take("-"))
      return Lacks(rest_.empty() ? "a closing bracket" : "an edge, such as -,");
    std::vector<std::string> labels;
    while (labels.size() < (leads_back ? 2 : 1) && Take("[")) {
      labels.push_back(ReadWord().value_or(""));
      if (!Take("]")) return Lacks("an edge such as -[binds]-");
    }
    if (!labels.empty() && !Take("-"))
      return Lacks("an edge such as -[binds]-");
    const bool leads_ahead = Take(">");
    if (labels.size() == 2 && !leads_ahead) return Lacks("a second arrowhead");
    if (labels.empty()) labels.emplace_back(is_molecular_ ? "-" : "");

    Bond bond = {.has_arrow = leads_back || leads_ahead};
    if (leads_ahead || !leads_back) bond.ahead = labels.back();
    if (leads_back) bond.back = labels.front();
    return bond;
  }

  const size_t size_;
  std::string_view rest_;
  const bool is_molecular_;
  bool has_plain_edge_ = false;
  NamedPattern pattern_;
  std::map<std::string, uint32_t> marks_;
};

}  // namespace

std::optional<Pattern> NamedPattern::In(const Graph& graph) const {
  Pattern pattern = shape;
  for (uint32_t u = 0; u < shape.size(); ++u) {
    const std::optional<LabelId> id =
        graph.vertex_label_names().Find(vertex_labels[u]);
    if (!id) return {};
    pattern.labels[u] = *id;
  }
  for (size_t e = 0; e < shape.edges.size(); ++e) {
    const std::optional<LabelId> id =
        graph.edge_label_names().Find(edge_labels[e]);
    if (!id) return {};
    pattern.edges[e].label = *id;
  }
  return pattern;
}

absl::StatusOr<NamedPattern> ParseNotation(std::string_view text,
                                           bool is_molecular) {
  return NotationReader(text, is_molecular).Run();
}

}  // namespace lode
