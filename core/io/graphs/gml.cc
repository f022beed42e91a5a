#include <charconv>
#include <deque>
#include <string>
#include <vector>

#include <absl/container/flat_hash_set.h>
#include <utf8proc.h>

#include "base/words.h"
#include "core/io/bytes/limits.h"
#include "core/io/graphs/property_graph.h"
#include "core/io/graphs/readers.h"
#include "core/io/table/numbers.h"

namespace lode {
namespace {

// What an entity's name, such as "amp" or "#233", stands for.
std::optional<std::string> Entity(std::string_view name) {
  for (const auto& [known, text] : {std::pair("amp", "&"),
                                    {"quot", "\""},
                                    {"lt", "<"},
                                    {"gt", ">"},
                                    {"apos", "'"}}) {
    if (name == known) return text;
  }
  if (!name.starts_with('#')) return std::nullopt;
  const bool is_hex = name.starts_with("#x");
  name.remove_prefix(is_hex ? 2 : 1);
  int32_t code = 0;
  const char* end = name.data() + name.size();
  if (std::from_chars(name.data(), end, code, is_hex ? 16 : 10).ptr != end ||
      code == 0 || !utf8proc_codepoint_valid(code)) {
    return std::nullopt;
  }
  std::string bytes(4, '\0');
  bytes.resize(utf8proc_encode_char(
      code, reinterpret_cast<utf8proc_uint8_t*>(bytes.data())));
  return bytes;
}

std::string Unescaped(std::string_view text) {
  constexpr size_t kMaxEntityBytes = 10;
  std::string plain;
  for (size_t i = 0; i < text.size(); ++i) {
    const size_t size = text[i] == '&'
                            ? text.substr(i + 1, kMaxEntityBytes).find(';')
                            : std::string::npos;
    const auto entity = size == std::string::npos
                            ? std::nullopt
                            : Entity(text.substr(i + 1, size));
    plain += entity.value_or(std::string(1, text[i]));
    if (entity) i += size + 1;
  }
  return plain;
}

bool IsInfinity(std::string_view word) {
  return word == "inf" || word == "+inf" || word == "-inf";
}

class GmlReader {
 public:
  GmlReader(Text& text, const ImportOptions& options, GraphBuilder& graph)
      : text_(text),
        content_(text.content),
        options_(options),
        graph_(text, options, graph) {}

  absl::Status Read() {
    Element file;
    LODE_RETURN_IF_ERROR(ReadList("", 0, file));
    return graph_.Finish();
  }

 private:
  struct Element {
    std::string_view Take(std::string_view key) {
      const auto found = std::ranges::find(properties, key, &Property::key);
      if (found == properties.end()) return {};
      const std::string_view value = found->value;
      properties.erase(found);
      return value;
    }

    size_t place = 0;
    PropertyGraph::Properties properties;
  };

  // With its quotes, if it is a string. Empty at the end.
  absl::StatusOr<std::string_view> NextToken() {
    while ((at_ = std::min(content_.find_first_not_of(" \t\n", at_),
                           content_.size())) < content_.size() &&
           content_[at_] == '#') {
      at_ = content_.find('\n', at_);
    }
    start_ = at_;
    if (at_ == content_.size()) return std::string_view();
    if (content_[at_] == '"') {
      at_ = content_.find('"', at_ + 1) + 1;
      if (at_ == 0) return Refusal("a quote opens here and is never closed");
    } else if (content_[at_] == '[' || content_[at_] == ']') {
      ++at_;
    } else {
      at_ = std::min(content_.find_first_of(" \t\n[]\"", at_), content_.size());
    }
    return content_.substr(start_, at_ - start_);
  }

  absl::Status Refusal(std::string_view why) const {
    return text_.ErrorAt(text_.LineAt(start_), "{}", why);
  }

  // Reads keys and values, up to the list's end. `kind` is its own key.
  absl::Status ReadList(std::string_view kind, int depth, Element& element) {
    if (depth > kMaxNesting)
      return Refusal(
          fmt::format("the lists pass the limit of {} levels", kMaxNesting));
    for (;;) {
      LODE_ASSIGN_OR_RETURN(const std::string_view key, NextToken());
      if (key == (depth == 0 ? "" : "]")) return absl::OkStatus();
      if (key.empty()) return Refusal("the file ends within a list");
      if (key == "[" || key == "]" || key.starts_with('"')) {
        return Refusal(
            fmt::format("a key must come here, and not {}", Quoted(key)));
      }
      Element inner = {start_};
      LODE_ASSIGN_OR_RETURN(std::string_view value, NextToken());
      if (value.empty() || value == "]")
        return Refusal(fmt::format("{} has no value", Quoted(key)));
      if (value == "[") {
        LODE_RETURN_IF_ERROR(ReadList(key, depth + 1, inner));
        if (depth == 0 && key == "graph") LODE_RETURN_IF_ERROR(EndGraph(inner));
        if (depth == 1 && kind == "graph" && (key == "node" || key == "edge")) {
          (key == "node" ? nodes_ : edges_).push_back(std::move(inner));
        }
        continue;
      }
      const bool is_number = NumberReader().Read(value).has_value() ||
                             Lower(value) == "nan" || IsInfinity(Lower(value));
      if (value.starts_with('"')) value = value.substr(1, value.size() - 2);
      if (value.find('&') != std::string_view::npos)
        value = unescaped_.emplace_back(Unescaped(value));
      // NetworkX's mark for a list of one.
      if (value != "_networkx_list_start")
        element.properties.push_back({key, value, is_number});
    }
  }

  absl::Status EndGraph(Element& graph) {
    const bool is_directed = graph.Take("directed") == "1";
    LODE_RETURN_IF_ERROR(graph_.BeginGraph(graph.Take("name")));
    std::vector<std::pair<std::string_view, std::string_view>> ids_and_names;
    absl::flat_hash_set<std::string> names;
    for (Element& node : nodes_) {
      const std::string_view id = node.Take("id");
      const std::string_view label = node.Take("label");
      if (options_.label_attribute == "label" ||
          options_.items_attribute == "label" ||
          options_.name_attribute == "label") {
        node.properties.push_back({"label", label, false});
      }
      ids_and_names.emplace_back(id.empty() ? label : id,
                                 Trimmed(label).empty() ? id : label);
      names.insert(CleanName(ids_and_names.back().second).value_or(""));
    }
    const bool by_id = names.size() < nodes_.size();
    if (by_id && options_.label_attribute != "label" &&
        !std::exchange(warned_, true)) {
      text_.Warn(
          "labels repeat, so the nodes are named by their ids; "
          "`label_attribute` label keeps them");
    }
    for (size_t i = 0; i < nodes_.size(); ++i) {
      const auto [id, name] = ids_and_names[i];
      LODE_RETURN_IF_ERROR(graph_.AddVertex(
          nodes_[i].place, id, by_id ? id : name, nodes_[i].properties));
    }
    for (Element& edge : edges_) {
      const std::string_view source = edge.Take("source");
      const std::string_view target = edge.Take("target");
      LODE_RETURN_IF_ERROR(graph_.AddEdge(edge.place, source, target,
                                          is_directed, edge.properties));
    }
    nodes_.clear();
    edges_.clear();
    return absl::OkStatus();
  }

  Text& text_;
  const std::string_view content_;
  const ImportOptions& options_;
  PropertyGraph graph_;
  size_t start_ = 0;  // Of the last token.
  size_t at_ = 0;
  std::deque<std::string> unescaped_;
  std::vector<Element> nodes_;
  std::vector<Element> edges_;
  bool warned_ = false;
};

}  // namespace

absl::Status ReadGml(Text& text, const ImportOptions& options,
                     GraphBuilder& graph) {
  return GmlReader(text, options, graph).Read();
}

extern const Format kGmlFormat = {
    .name = "gml",
    .what = "GML",
    .opening = R"(\s*((Creator|Version|#).*\s+)*graph\s*\[)",
    .extensions = "gml",
    .options = kKeyOptions,
    .read = ReadGml};

}  // namespace lode
