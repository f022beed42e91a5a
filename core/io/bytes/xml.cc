#include "core/io/bytes/xml.h"

#include "core/io/bytes/limits.h"

namespace lode {
namespace {

class DepthCheck final : public pugi::xml_tree_walker {
 public:
  bool for_each(pugi::xml_node& /*node*/) override {
    return depth() < kMaxNesting;
  }
};

}  // namespace

absl::Status ParseXml(const Text& text, pugi::xml_document& document) {
  constexpr unsigned kOptions =
      pugi::parse_default | pugi::parse_doctype | pugi::parse_ws_pcdata_single;
  const pugi::xml_parse_result parsed = document.load_buffer(
      text.content.data(), text.content.size(), kOptions, pugi::encoding_utf8);
  if (!parsed) {
    return text.ErrorAt(text.LineAt(parsed.offset), "the XML is broken: {}",
                        Lower(parsed.description()));
  }
  for (const pugi::xml_node& node : document) {
    if (node.type() == pugi::node_doctype &&
        std::string_view(node.value()).find("<!ENTITY") !=
            std::string_view::npos) {
      return text.Error("it declares XML entities, which Lode does not expand");
    }
  }
  DepthCheck check;
  if (document.traverse(check)) return absl::OkStatus();
  return text.Error("its elements pass the limit of {} levels", kMaxNesting);
}

std::string_view LocalName(const pugi::xml_node& node) {
  const std::string_view name = node.name();
  return name.substr(name.find(':') + 1);
}

pugi::xml_node Child(const pugi::xml_node& node, std::string_view name) {
  return node.find_child(
      [&](const pugi::xml_node& child) { return LocalName(child) == name; });
}

std::string TextWithin(const pugi::xml_node& node) {
  std::string text = node.value();
  for (const pugi::xml_node& child : node) text += TextWithin(child);
  return text;
}

}  // namespace lode
