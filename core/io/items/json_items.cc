#include <sstream>
#include <string>

#include <nlohmann/json.hpp>

#include "base/afford.h"
#include "base/utf8.h"
#include "base/words.h"
#include "core/io/bytes/limits.h"
#include "core/io/items/readers.h"
#include "core/io/items/vertex_matcher.h"

namespace lode {
namespace {

using Json = nlohmann::json;

// Takes events, so that no tree is built, and a number stays as it is written.
class ItemsHandler final : public Json::json_sax_t {
 public:
  ItemsHandler(Text& text, const ImportOptions& options, GraphBuilder& graph)
      : text_(text),
        options_(options),
        graph_(graph),
        matcher_(graph.vertices()),
        in_(text.content) {}

  absl::Status Read() {
    if (!Json::sax_parse(in_, this)) return failure_;
    return matcher_.Report(text_);
  }

  bool start_object(size_t /*size*/) override {
    return depth_++ == 0 || Refuse();
  }
  bool start_array(size_t /*size*/) override {
    return depth_++ == 1 || Refuse();
  }
  bool end_object() override { return depth_-- > 0; }
  bool end_array() override { return depth_-- > 0; }

  bool key(std::string& name) override {
    vertex_ = matcher_.Match(CleanName(name).value_or(name), Line());
    return true;
  }

  bool null() override { return depth_ > 0 || Refuse(); }
  bool boolean(bool /*value*/) override { return Refuse(); }
  bool binary(binary_t& /*value*/) override { return Refuse(); }
  bool number_integer(int64_t value) override {
    return Add(std::to_string(value));
  }
  bool number_unsigned(uint64_t value) override {
    return Add(std::to_string(value));
  }
  bool number_float(double /*value*/, const std::string& written) override {
    return Add(written);
  }
  bool string(std::string& value) override { return Add(value); }

  bool parse_error(size_t place, const std::string& token,
                   const Json::exception& /*error*/) override {
    failure_ =
        text_.ErrorAt(text_.LineAt(place - 1), "the JSON is broken, at {}",
                      Quoted(AsUtf8(token)));
    return false;
  }

 private:
  // Counts on from the last call.
  uint64_t Line() {
    const auto place = static_cast<size_t>(
        in_.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in));
    for (; counted_ < place; ++counted_)
      line_ += text_.content[counted_] == '\n' ? 1 : 0;
    return line_;
  }

  bool Refuse() {
    failure_ = text_.ErrorAt(
        Line(),
        R"(items in JSON are an object from vertex to list, such as {{"A": ["x", "y"]}})");
    return false;
  }

  bool Add(std::string_view value) {
    if (depth_ == 0) return Refuse();
    for (const std::string_view part :
         SplitItems(value, options_.item_separator)) {
      const std::optional<std::string> item = CleanName(part);
      if (!item) {
        failure_ = text_.ErrorAt(Line(), "an item passes the limit of {}",
                                 Counted(kMaxNameBytes, "byte"));
        return false;
      }
      if (vertex_ && !item->empty()) graph_.AddItem(*vertex_, *item);
    }
    return true;
  }

  Text& text_;
  const ImportOptions& options_;
  GraphBuilder& graph_;
  VertexMatcher matcher_;
  std::istringstream in_;
  int depth_ = 0;
  std::optional<VertexId> vertex_;
  size_t counted_ = 0;
  uint64_t line_ = 1;
  absl::Status failure_;
};

}  // namespace

absl::Status ReadJsonItems(Text& text, const ImportOptions& options,
                           GraphBuilder& graph) {
  Afford(text.content.size());  // For the stream's copy.
  return ItemsHandler(text, options, graph).Read();
}

extern const Format kJsonItemsFormat = {
    .name = "json",
    .what = "JSON",
    .opening = R"(\s*(\{\s*("[^"\n]*"\s*:|\})|\[\s*[\[{]))",
    .extensions = "json jsonl cyjs",
    .read = ReadJsonItems};

}  // namespace lode
