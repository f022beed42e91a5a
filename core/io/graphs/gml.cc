#include <algorithm>
#include <string>

#include "base/words.h"
#include "core/io/bytes/entities.h"
#include "core/io/bytes/limits.h"
#include "core/io/graphs/graph_draft.h"
#include "core/io/graphs/property_list.h"
#include "core/io/graphs/readers.h"

namespace lode {
namespace {

class GmlReader {
 public:
  GmlReader(Text& text, const ImportOptions& options, GraphBuilder& graph)
      : text_(text), content_(text.content), graph_(text, options, graph) {
    graph_.NameBy("label");
  }

  absl::Status Read() {
    PropertyList file;
    LODE_RETURN_IF_ERROR(ReadList("", 0, file));
    return graph_.Finish();
  }

 private:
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
  absl::Status ReadList(std::string_view kind, int depth, PropertyList& list) {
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
      const size_t place = start_;
      LODE_ASSIGN_OR_RETURN(std::string_view value, NextToken());
      if (value.empty() || value == "]")
        return Refusal(fmt::format("{} has no value", Quoted(key)));
      if (value == "[") {
        PropertyList inner;
        LODE_RETURN_IF_ERROR(ReadList(key, depth + 1, inner));
        if (depth == 0 && key == "graph") {
          LODE_RETURN_IF_ERROR(graph_.EndGraph(inner.Take("name"),
                                               inner.Take("directed") == "1"));
        }
        if (depth == 1 && kind == "graph")
          LODE_RETURN_IF_ERROR(AddElement(key, place, inner));
        continue;
      }
      const bool is_quoted = value.starts_with('"');
      if (is_quoted) value = value.substr(1, value.size() - 2);
      if (value.find('&') != std::string_view::npos)
        value = list.Keep(WithoutEntities(value));
      // NetworkX's mark for a list of one.
      if (value != "_networkx_list_start")
        list.Add(key, value, !is_quoted && AnyNumber(value));
    }
  }

  absl::Status AddElement(std::string_view kind, size_t place,
                          PropertyList& list) {
    if (++elements_ % 4096 == 0) LODE_RETURN_IF_ERROR(text_.Reached(place));
    if (kind == "node") {
      const std::string_view id = list.Take("id");
      const std::string_view label = list.Take("label");
      list.Add("label", label, false);
      return graph_.AddNode(place, id.empty() ? label : id, list.all());
    }
    if (kind != "edge") return absl::OkStatus();
    const std::string_view source = list.Take("source");
    const std::string_view target = list.Take("target");
    return graph_.AddEdge(place, source, target, std::nullopt, list.all());
  }

  Text& text_;
  const std::string_view content_;
  GraphDraft graph_;
  size_t start_ = 0;  // Of the last token.
  size_t at_ = 0;
  size_t elements_ = 0;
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
