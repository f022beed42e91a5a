#include "core/io/graphs/graph_draft.h"

#include <algorithm>
#include <utility>

#include "base/afford.h"
#include "base/words.h"
#include "core/io/bytes/limits.h"

namespace lode {

GraphDraft::GraphDraft(Text& text, const ImportOptions& options,
                       GraphBuilder& graph)
    : text_(text),
      options_(options),
      builder_(graph),
      graph_(text, options, graph),
      first_(graph.vertices().size()) {}

VertexId GraphDraft::Mention(size_t place, std::string_view id) {
  Afford(id.size());
  const uint32_t index = ids_.Intern(Trimmed(id));
  if (index == nodes_.size()) Append(nodes_, {place});
  return first_ + index;
}

absl::StatusOr<VertexId> GraphDraft::Declare(size_t place,
                                             std::string_view id) {
  if (Trimmed(id).empty())
    return text_.ErrorAt(text_.LineAt(place), "the node has no id");
  const VertexId v = Mention(place, id);
  Node& node = nodes_[v - first_];
  node.place = place;
  if (!std::exchange(node.is_declared, true)) return v;
  return text_.ErrorAt(text_.LineAt(place), "node {} is declared twice",
                       Quoted(id));
}

absl::StatusOr<VertexId> GraphDraft::DeclareNumbered(size_t place, size_t count,
                                                     std::string_view prefix) {
  if (count > kMaxImplied + text_.content.size() - implied_) {
    return text_.ErrorAt(
        text_.LineAt(place),
        "{} pass the limit of {}, and one more for each byte of the file",
        Counted(count, "vertex", "vertices"), Grouped(kMaxImplied));
  }
  implied_ += count;
  const VertexId first = first_ + nodes_.size();
  MakeRoom(nodes_, count);
  for (size_t number = 1; number <= count; ++number) {
    LODE_RETURN_IF_ERROR(
        Declare(place, std::string(prefix) + std::to_string(number)).status());
  }
  return first;
}

absl::Status GraphDraft::Describe(size_t place, VertexId v,
                                  const Properties& properties) {
  const std::string_view naming_key =
      options_.name_attribute.empty() ? title_key_ : options_.name_attribute;
  for (const Property& property : properties) {
    if (!naming_key.empty() && property.key == naming_key && v >= first_ &&
        !nodes_[v - first_].title) {
      LODE_ASSIGN_OR_RETURN(nodes_[v - first_].title,
                            graph_.Clean(place, property.value));
    }
    if (property.key != title_key_ || title_key_ == options_.label_attribute ||
        title_key_ == options_.items_attribute) {
      LODE_RETURN_IF_ERROR(graph_.AddProperty(place, v, property));
    }
  }
  return absl::OkStatus();
}

absl::Status GraphDraft::AddNode(size_t place, std::string_view id,
                                 const Properties& properties) {
  LODE_ASSIGN_OR_RETURN(const VertexId v, Declare(place, id));
  return Describe(place, v, properties);
}

absl::Status GraphDraft::AddEdge(size_t place, std::string_view source,
                                 std::string_view target,
                                 std::optional<bool> is_directed,
                                 const Properties& properties) {
  const VertexId u = Mention(place, source);
  return AddEdge(place, u, Mention(place, target), is_directed, properties);
}

void GraphDraft::SkipStray(size_t place) {
  if (strays_++ == 0) first_stray_ = place;
}

bool GraphDraft::TitlesRepeat(const std::vector<std::string_view>& ids) const {
  if (std::ranges::none_of(nodes_, [](auto& node) { return !!node.title; }))
    return false;
  NameInterner names;
  for (size_t i = 0; i < nodes_.size(); ++i) {
    const std::string title = nodes_[i].title.value_or("");
    if (names.Intern(title.empty() ? CleanName(ids[i]).value_or("") : title) <
        i)
      return true;
  }
  return false;
}

absl::Status GraphDraft::EndGraph(std::string_view name, bool is_directed) {
  graph_.SettleDirections(is_directed);
  LODE_RETURN_IF_ERROR(graph_.BeginGraph(name));
  const std::vector<std::string_view> ids = ids_.Names();
  const std::string& chosen = options_.name_attribute;
  const bool by_id = chosen.empty() && TitlesRepeat(ids);
  if (by_id && options_.label_attribute != title_key_ &&
      !std::exchange(has_warned_of_titles_, true)) {
    text_.Warn(
        "{0}s repeat, so the nodes are named by their ids; `label_attribute` "
        "{0} keeps them",
        title_key_);
  }
  for (size_t i = 0; i < nodes_.size(); ++i) {
    const Node& node = nodes_[i];
    const auto line = [&] { return text_.LineAt(node.place); };
    if (!node.is_declared) {
      return text_.ErrorAt(line(),
                           "the edge ends at {}, which no node declares",
                           Quoted(ids[i]));
    }
    const bool has_title = node.title && !node.title->empty() && !by_id;
    if (!has_title && !chosen.empty() && chosen != "id") {
      return text_.ErrorAt(line(), "the node lacks {}, the `name_attribute`",
                           Quoted(chosen));
    }
    LODE_ASSIGN_OR_RETURN(
        const std::string clean,
        graph_.Clean(node.place, has_title ? *node.title : ids[i]));
    if (clean.empty()) return text_.ErrorAt(line(), "the node has no id");
    if (builder_.AddVertex(clean) != first_ + i)
      return text_.ErrorAt(line(), "node {} is declared twice", Quoted(clean));
  }
  first_ = builder_.vertices().size();
  ids_ = {};
  nodes_.clear();
  return absl::OkStatus();
}

absl::Status GraphDraft::Finish() {
  if (strays_ > 0) {
    text_.WarnOf({strays_, text_.LineAt(first_stray_)}, "value",
                 "skipped for a key that is not declared for it");
  }
  return graph_.Finish();
}

}  // namespace lode
