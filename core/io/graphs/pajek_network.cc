#include "core/io/graphs/pajek_network.h"

#include <algorithm>
#include <vector>

#include <re2/re2.h>

#include "base/afford.h"
#include "base/words.h"
#include "core/io/bytes/entities.h"

namespace lode {
namespace {

bool IsPajekShape(std::string_view word) {
  static const RE2 kShape(
      "(?i)ellipse|box|diamond|triangle|cross|empty|house|man|woman");
  return RE2::FullMatch(word, kShape);
}

bool IsPajekDrawingKey(std::string_view word) {
  static const RE2 kKey(
      "(?i)[sxy]_(size|fact)|phi|r|q|ic|bc|bw|lc|la|lr|lphi|fos|font|sh|shape");
  return RE2::FullMatch(word, kKey);
}

// Such as [1-5,7-*], in which a vertex or an edge exists.
bool IsPajekTimes(std::string_view rest) {
  static const RE2 kTimes(R"(\[[-\d*, ]+\])");
  return rest.starts_with('[') && RE2::FullMatch(rest, kTimes);
}

std::string_view PajekText(std::string_view word, PropertyList& list) {
  return word.find('&') == std::string_view::npos
             ? word
             : list.Keep(WithoutEntities(word));
}

// The rest of a line is keys with their values, perhaps after a shape.
std::vector<std::string_view> PajekPairs(WordLine& line) {
  std::vector<std::string_view> words;
  while (!line.is_done() && !IsPajekTimes(line.rest()))
    Append(words, line.Next());
  if (words.size() % 2 == 1) words.erase(words.begin());
  return words;
}

}  // namespace

absl::Status PajekNetwork::BeginVertices(WordLine& line) {
  LODE_ASSIGN_OR_RETURN(size_, line.NextWhole("the number of vertices"));
  if (!line.is_done() && !line.rest().starts_with('%')) {
    LODE_ASSIGN_OR_RETURN(
        first_mode_, line.NextWhole("the size of the first mode", 0, size_));
  }
  LODE_ASSIGN_OR_RETURN(first_, graph_.DeclareNumbered(line.place(), size_));
  for (size_t i = 0; i < size_ && first_mode_ > 0; ++i) {
    LODE_RETURN_IF_ERROR(
        graph_.Describe(line.place(), first_ + i,
                        {{"mode", i < first_mode_ ? "1" : "2", false}}));
  }
  return absl::OkStatus();
}

absl::Status PajekNetwork::BeginEdges(std::string_view keyword,
                                      WordLine& line) {
  LODE_RETURN_IF_ERROR(EndSection(line));
  if (keyword == "*edges" || keyword == "*arcs" || keyword == "*links") {
    section_ = Section::kPairs;
  } else if (keyword == "*edgeslist" || keyword == "*arcslist") {
    section_ = Section::kLists;
  } else if (keyword == "*matrix") {
    section_ = Section::kMatrix;
  } else {
    return line.Error("{} is no section that Lode knows", Quoted(keyword));
  }
  is_directed_ = keyword.starts_with("*arcs") ||
                 (section_ == Section::kMatrix && first_mode_ == 0);
  cells_ = 0;
  relation_.clear();
  // As in: *Arcs :2 "advises"
  if (!line.rest().starts_with(':')) return absl::OkStatus();
  std::string_view number = line.Next().substr(1);
  if (number.empty()) number = line.Next();
  std::string& name = relations_[number];
  if (!line.is_done()) name = WithoutEntities(line.Next());
  relation_ = name.empty() ? number : name;
  return absl::OkStatus();
}

absl::Status PajekNetwork::EndSection(const WordLine& next) const {
  if (section_ != Section::kMatrix || cells_ == rows() * columns())
    return absl::OkStatus();
  return next.Error("the matrix ends after {}, and needs {} by {}",
                    Counted(cells_, "cell"), rows(), columns());
}

absl::Status PajekNetwork::ReadLine(WordLine& line) {
  if (section_ == Section::kVertices) return ReadVertex(line);
  return section_ == Section::kMatrix ? ReadCells(line) : ReadEdges(line);
}

absl::StatusOr<VertexId> PajekNetwork::NextVertex(WordLine& line) const {
  if (size_ == 0) return line.Error("the network has no vertices");
  const size_t lowest = lowest_number_.value_or(1);
  LODE_ASSIGN_OR_RETURN(
      const size_t number,
      line.NextWhole("a vertex's number", lowest, lowest + size_ - 1));
  return static_cast<VertexId>(first_ + number - lowest);
}

absl::Status PajekNetwork::ReadVertex(WordLine& line) {
  // Pajek counts from 1, but some scripts from 0.
  if (!lowest_number_) lowest_number_ = WordLine(line).Next() == "0" ? 0 : 1;
  LODE_ASSIGN_OR_RETURN(const VertexId v, NextVertex(line));
  PropertyList values;
  const bool is_quoted = line.rest().starts_with('"');
  const std::string_view label = line.Next();
  values.Add("label", PajekText(label, values), false);
  const auto next = [&] { return WordLine(line).Next(); };
  if (!is_quoted && !line.is_done() && !AnyNumber(next()) &&
      !IsPajekShape(next()) && !IsPajekDrawingKey(next()) &&
      !IsPajekTimes(line.rest())) {
    return line.Error("{} follows the label {}; quote a label that has spaces",
                      Quoted(next()), Quoted(label));
  }
  while (AnyNumber(next())) line.Next();  // Its place in a drawing.
  const std::vector<std::string_view> pairs = PajekPairs(line);
  for (size_t i = 0; i < pairs.size(); i += 2) {
    values.Add(pairs[i], PajekText(pairs[i + 1], values),
               AnyNumber(pairs[i + 1]) && !IsPajekDrawingKey(pairs[i]));
  }
  return graph_.Describe(line.place(), v, values.all());
}

absl::Status PajekNetwork::ReadEdges(WordLine& line) {
  std::string_view relation = relation_;
  if (WordLine(line).Next().ends_with(':')) {
    relation = line.Next();
    relation.remove_suffix(1);
    const auto named = relations_.find(relation);
    if (named != relations_.end() && !named->second.empty())
      relation = named->second;
  }
  LODE_ASSIGN_OR_RETURN(const VertexId u, NextVertex(line));
  if (section_ == Section::kLists) {
    while (!line.is_done()) {
      LODE_ASSIGN_OR_RETURN(const VertexId v, NextVertex(line));
      LODE_RETURN_IF_ERROR(AddEdge(line, u, v, "1", relation));
    }
    return absl::OkStatus();
  }
  LODE_ASSIGN_OR_RETURN(const VertexId v, NextVertex(line));
  PropertyList values;
  values.Add("weight", AnyNumber(WordLine(line).Next()) ? line.Next() : "1",
             true);
  if (!relation.empty()) values.Add("label", relation, false);
  const std::vector<std::string_view> pairs = PajekPairs(line);
  for (size_t i = 0; i < pairs.size(); i += 2) {
    values.Add(pairs[i] == "l" ? "label" : pairs[i],
               PajekText(pairs[i + 1], values), false);
  }
  return graph_.AddEdge(line.place(), u, v, is_directed_, values.all());
}

absl::Status PajekNetwork::ReadCells(WordLine& line) {
  for (; !line.is_done(); ++cells_) {
    if (cells_ == rows() * columns()) {
      return line.Error("the matrix has more than {} by {} cells", rows(),
                        columns());
    }
    LODE_ASSIGN_OR_RETURN(const auto weight, line.NextNumber("a number"));
    if (AnyNumber(weight) == 0) continue;
    LODE_RETURN_IF_ERROR(AddEdge(line, first_ + cells_ / columns(),
                                 first_ + first_mode_ + cells_ % columns(),
                                 weight, relation_));
  }
  return absl::OkStatus();
}

absl::Status PajekNetwork::AddEdge(const WordLine& line, VertexId u, VertexId v,
                                   std::string_view weight,
                                   std::string_view relation) {
  GraphDraft::Properties values = {{"weight", weight, true}};
  if (!relation.empty()) values.push_back({"label", relation, false});
  return graph_.AddEdge(line.place(), u, v, is_directed_, values);
}

}  // namespace lode
