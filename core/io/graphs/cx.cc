// The Cytoscape Exchange format of NDEx: a list of aspects, each a list of
// records. In CX2 a node has its values; in CX 1 they are an aspect apart.

#include <string>
#include <utility>

#include "base/afford.h"
#include "base/words.h"
#include "core/io/graphs/json_graphs.h"

namespace lode {
namespace {

bool IsCxNumberType(std::string_view type) {
  return type == "double" || type == "float" || type == "integer" ||
         type == "long";
}

class CxReader {
 public:
  CxReader(const Text& text, GraphDraft& graph) : text_(text), graph_(graph) {
    graph_.NameBy("name");
  }

  absl::Status Read(const JsonRecords& json) {
    const auto visit = [&](std::string_view aspect, const JsonValue& record) {
      if (aspect == "/nodes") return AddNode(record);
      if (aspect == "/edges") return AddEdge(record);
      if (aspect == "/nodeAttributes") return AddAttribute(record);
      if (aspect == "/attributeDeclarations") {
        LODE_RETURN_IF_ERROR(Declare(record["nodes"], node_keys_));
        return Declare(record["edges"], edge_keys_);
      }
      if (aspect == "/status" && record["success"].text == "false") {
        return text_.Error("its writer failed, and says {}",
                           Quoted(record["error"].text));
      }
      return absl::OkStatus();
    };
    LODE_RETURN_IF_ERROR(json.Read(visit).status());
    return graph_.EndGraph("");
  }

 private:
  // Each may have a short alias "a", and a default "v".
  absl::Status Declare(const JsonValue& declarations, DeclaredKeys& keys) {
    for (const JsonValue& declared : declarations.values) {
      DeclaredKeys::Key key = {declared.key,
                               IsCxNumberType(declared["d"].text)};
      key.defaults = {declared["v"].text};
      for (const JsonValue& part : declared["v"].values)
        Append(key.defaults, part.text);
      const JsonValue& alias = declared["a"];
      LODE_RETURN_IF_ERROR(keys.Declare(
          text_, alias.is_null() ? declared.key : alias.text, std::move(key)));
    }
    return absl::OkStatus();
  }

  static PropertyList ValuesOf(const JsonValue& record,
                               const DeclaredKeys& keys) {
    PropertyList list;
    for (const JsonValue& value : record["v"].values) {
      const DeclaredKeys::Key* const key = keys.Find(value.key);
      if (key != nullptr && key->is_number) {
        list.Add(key->name, value.text, true);  // NaN is written as a text.
      } else {
        AddJsonValue(key == nullptr ? value.key : key->name, value, list);
      }
    }
    keys.AddDefaults(list);
    for (const auto& [old, name] :
         {std::pair("n", "name"), {"r", "represents"}, {"i", "interaction"}}) {
      if (!record[old].is_null()) AddJsonValue(name, record[old], list);
    }
    return list;
  }

  absl::Status AddNode(const JsonValue& node) {
    return graph_.AddNode(node.place,
                          node[node["id"].is_null() ? "@id" : "id"].text,
                          ValuesOf(node, node_keys_).all());
  }

  absl::Status AddEdge(const JsonValue& edge) {
    return graph_.AddEdge(edge.place, edge["s"].text, edge["t"].text, true,
                          ValuesOf(edge, edge_keys_).all());
  }

  // The value "v" of the key "n", for the node or nodes "po".
  absl::Status AddAttribute(const JsonValue& record) {
    PropertyList list;
    if (IsCxNumberType(record["d"].text)) {
      list.Add(record["n"].text, record["v"].text, true);
    } else {
      AddJsonValue(record["n"].text, record["v"], list);
    }
    const auto describe = [&](const JsonValue& id) {
      return graph_.Describe(record.place,
                             graph_.Mention(record.place, id.text), list.all());
    };
    if (record["po"].kind != JsonValue::Kind::kList)
      return describe(record["po"]);
    for (const JsonValue& id : record["po"].values)
      LODE_RETURN_IF_ERROR(describe(id));
    return absl::OkStatus();
  }

  const Text& text_;
  GraphDraft& graph_;
  DeclaredKeys node_keys_;
  DeclaredKeys edge_keys_;
};

}  // namespace

absl::Status ReadCx(const JsonRecords& json, const Text& text,
                    GraphDraft& graph) {
  return CxReader(text, graph).Read(json);
}

}  // namespace lode
