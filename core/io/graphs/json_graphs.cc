#include "core/io/graphs/json_graphs.h"

#include <algorithm>

#include "base/afford.h"
#include "core/io/format.h"

namespace lode {
namespace {

struct JsonForm {
  std::string_view what;
  absl::Status (*read)(const JsonRecords&, const Text&, GraphDraft&);
};

// The first node or edge tells, so that this seldom reads far.
absl::StatusOr<JsonForm> FindJsonForm(const JsonRecords& json,
                                      const Text& text) {
  const bool is_list =
      text.content[text.content.find_first_not_of(" \t\n")] == '[';
  std::optional<JsonForm> form;
  const absl::StatusOr<JsonValue> rest =
      json.Read([&](std::string_view path, const JsonValue& record) {
        const bool is_listed =
            path == "/nodes" || path == "/edges" || path == "/links";
        const bool is_element =
            record["data"].kind == JsonValue::Kind::kObject &&
            record["id"].is_null() && record["source"].is_null();
        if (is_list && is_listed) {
          form = {"CX", ReadCx};
        } else if (is_element && (is_listed || path.empty() ||
                                  path.starts_with("/elements"))) {
          form = {"Cytoscape.js", ReadCytoscapeJs};
        } else if (is_listed) {
          form = {"node-link", ReadNodeLink};
        }
        return form ? absl::AbortedError("") : absl::OkStatus();
      });
  if (form) return *form;
  LODE_RETURN_IF_ERROR(rest.status());
  return text.Error(
      "this JSON has no list of nodes, each an object, as NetworkX's node-link "
      "data, Cytoscape.js and CX have; if it gives vertices items, give it as "
      "`items`");
}

absl::Status ReadJsonGraph(Text& text, const ImportOptions& options,
                           GraphBuilder& graph) {
  const JsonRecords json(text);
  LODE_ASSIGN_OR_RETURN(const JsonForm form, FindJsonForm(json, text));
  text.Detail("{}", form.what);
  GraphDraft draft(text, options, graph);
  LODE_RETURN_IF_ERROR(form.read(json, text, draft));
  return draft.Finish();
}

}  // namespace

std::string JsonId(const JsonValue& value) {
  Afford(value.text.size());
  if (value.kind != JsonValue::Kind::kList) return value.text;
  std::string id = "(";
  for (const JsonValue& part : value.values) {
    const std::string inner = JsonId(part);
    const char* const quote = part.kind == JsonValue::Kind::kText ? "'" : "";
    MakeRoom(id, inner.size() + 6);
    id.append(id.size() > 1 ? ", " : "").append(quote).append(inner) += quote;
  }
  return id.append(value.values.size() == 1 ? ",)" : ")");
}

void AddJsonValue(std::string_view key, const JsonValue& value,
                  PropertyList& list) {
  if (value.kind != JsonValue::Kind::kList || value.values.empty()) {
    list.Add(key, value.text, value.kind == JsonValue::Kind::kNumber);
    return;
  }
  for (const JsonValue& part : value.values)
    list.Add(key, list.Keep(JsonId(part)), false);
}

PropertyList JsonMembers(const JsonValue& object,
                         std::initializer_list<std::string_view> but) {
  PropertyList list;
  for (const JsonValue& member : object.values) {
    if (std::ranges::count(but, member.key) == 0)
      AddJsonValue(member.key, member, list);
  }
  return list;
}

extern const Format kJsonGraphFormat = {
    .name = "json",
    .what = "JSON",
    .opening = R"(\s*(\{\s*("[^"\n]*"\s*:|\})|\[\s*[\[{]))",
    .extensions = "json cyjs cx2 cx",
    .options = kKeyOptions,
    .read = ReadJsonGraph};

}  // namespace lode
