// Pajek's networks (.net), and its projects (.paj), which have several of them,
// and partitions and vectors that give each vertex a value.

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/afford.h"
#include "base/words.h"
#include "core/io/bytes/limits.h"
#include "core/io/format.h"
#include "core/io/graphs/pajek_network.h"

namespace lode {
namespace {

class PajekReader {
 public:
  PajekReader(Text& text, const ImportOptions& options, GraphBuilder& graph)
      : text_(text), graph_(text, options, graph) {
    graph_.NameBy("label");
  }

  absl::Status Read() {
    LODE_RETURN_IF_ERROR(ForEachWordLine(text_, [&](WordLine& line) {
      const std::string_view rest = line.rest();
      if (rest.empty() || rest.starts_with('#') || rest.starts_with("/*"))
        return absl::OkStatus();
      if (rest.starts_with('*')) return BeginSection(line);
      if (object_ == Object::kColumn) return ReadValues(line);
      if (object_ != Object::kNetwork) return absl::OkStatus();
      return network_ ? network_->ReadLine(line) : NeedsVertices(line);
    }));
    LODE_RETURN_IF_ERROR(EndNetwork({text_, text_.content.size() - 1, ""}));
    LODE_RETURN_IF_ERROR(AddColumns());
    return graph_.Finish();
  }

 private:
  enum class Object : uint8_t { kTitle, kNetwork, kColumn, kOther };

  // A partition's numbers are classes, and a vector's are amounts.
  struct Column {
    size_t place;
    std::string_view name;
    bool is_vector;
    std::vector<std::string_view> values;
  };

  static absl::Status NeedsVertices(const WordLine& line) {
    return line.Error("*Vertices must come first");
  }

  static std::string_view RestAsName(WordLine& line) {
    return line.rest().starts_with('"') ? line.Next() : line.rest();
  }

  absl::Status BeginSection(WordLine& line) {
    const std::string keyword = Lower(line.Next());
    if (keyword == "*network") {
      LODE_RETURN_IF_ERROR(EndNetwork(line));
      object_ = Object::kNetwork;
      name_ = RestAsName(line);
    } else if (keyword == "*partition" || keyword == "*vector") {
      object_ = Object::kColumn;
      const bool is_vector = keyword == "*vector";
      const std::string_view usual = is_vector ? "vector" : "partition";
      Append(columns_, {line.place(), line.is_done() ? usual : RestAsName(line),
                        is_vector});
    } else if (keyword == "*permutation" || keyword == "*cluster" ||
               keyword == "*hierarchy") {
      object_ = Object::kOther;
    } else if (keyword == "*description") {
      object_ = Object::kTitle;
    } else if (keyword != "*vertices") {
      if (!network_) return NeedsVertices(line);
      object_ = Object::kNetwork;
      return network_->BeginEdges(keyword, line);
    } else if (object_ == Object::kNetwork || object_ == Object::kTitle) {
      object_ = Object::kNetwork;
      LODE_RETURN_IF_ERROR(EndNetwork(line));
      return network_.emplace(graph_).BeginVertices(line);
    }
    return absl::OkStatus();
  }

  absl::Status ReadValues(WordLine& line) {
    while (!line.is_done()) {
      LODE_ASSIGN_OR_RETURN(const auto value, line.NextNumber("a number"));
      Append(columns_.back().values, value);
    }
    return absl::OkStatus();
  }

  absl::Status EndNetwork(const WordLine& next) {
    if (!network_) return absl::OkStatus();
    LODE_RETURN_IF_ERROR(network_->EndSection(next));
    if (network_->size() > 0)
      Append(firsts_[network_->size()], network_->first());
    vertices_ += network_->size();
    network_.reset();
    return graph_.EndGraph(std::exchange(name_, {}));
  }

  // As in Pajek, a column goes with any network of its size.
  absl::Status AddColumns() {
    LODE_RETURN_IF_ERROR(CheckAttributeCells(columns_.size(), vertices_));
    std::vector<std::string_view> unfit;
    std::map<std::string_view, size_t> uses;
    for (const Column& column : columns_) {
      const auto firsts = firsts_.find(column.values.size());
      if (firsts == firsts_.end()) {
        Append(unfit, column.name);
        continue;
      }
      std::string key(column.name.substr(0, kMaxNameBytes + 1));
      if (const size_t use = ++uses[column.name]; use > 1)
        key += fmt::format(" ({})", use);
      for (VertexId v : firsts->second) {
        for (const std::string_view value : column.values) {
          LODE_RETURN_IF_ERROR(graph_.Describe(
              column.place, v++, {{key, value, column.is_vector}}));
        }
      }
    }
    if (!unfit.empty()) {
      text_.Warn("skipped for having no network of the same size: {}",
                 QuotedList(unfit, 10));
    }
    return absl::OkStatus();
  }

  Text& text_;
  GraphDraft graph_;
  Object object_ = Object::kTitle;
  std::string_view name_;
  std::optional<PajekNetwork> network_;
  std::map<size_t, std::vector<VertexId>> firsts_;  // Of networks, by size.
  size_t vertices_ = 0;
  std::vector<Column> columns_;
};

absl::Status ReadPajek(Text& text, const ImportOptions& options,
                       GraphBuilder& graph) {
  return PajekReader(text, options, graph).Read();
}

}  // namespace

extern const Format kPajekFormat = {
    .name = "pajek",
    .what = "a Pajek network",
    .opening = R"((?i)(.*\n)*?[ \t]*\*vertices([ \t]+\d+)+\s*([\n%]|$))"
               R"(|\s*\*network\s)",
    .extensions = "paj",
    .options = kKeyOptions,
    .read = ReadPajek};

}  // namespace lode
