// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_IO_GRAPHS_PAJEK_NETWORK_H_
#define LODE_CORE_IO_GRAPHS_PAJEK_NETWORK_H_

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "core/io/graphs/graph_draft.h"
#include "core/io/graphs/property_list.h"
#include "core/io/graphs/word_lines.h"

namespace lode {

// Reads the lines of one network of a Pajek file, from its *Vertices on.
class PajekNetwork {
 public:
  explicit PajekNetwork(GraphDraft& graph) : graph_(graph) {}

  // Both take the rest of a line that starts with "*". `keyword` is in lower
  // case.
  absl::Status BeginVertices(WordLine& line);
  absl::Status BeginEdges(std::string_view keyword, WordLine& line);

  absl::Status ReadLine(WordLine& line);
  // Refuses a matrix that is cut short.
  absl::Status EndSection(const WordLine& next) const;

  VertexId first() const { return first_; }
  size_t size() const { return size_; }

 private:
  enum class Section : uint8_t { kVertices, kPairs, kLists, kMatrix };

  absl::StatusOr<VertexId> NextVertex(WordLine& line) const;
  absl::Status ReadVertex(WordLine& line);
  absl::Status ReadEdges(WordLine& line);
  absl::Status ReadCells(WordLine& line);
  absl::Status AddEdge(const WordLine& line, VertexId u, VertexId v,
                       std::string_view weight, std::string_view relation);
  // A matrix of two modes has a row for each vertex of the first.
  size_t rows() const { return first_mode_ > 0 ? first_mode_ : size_; }
  size_t columns() const { return size_ - first_mode_; }

  GraphDraft& graph_;
  VertexId first_ = 0;
  size_t size_ = 0;
  size_t first_mode_ = 0;  // The vertices in it, if there are two modes.
  std::optional<size_t> lowest_number_;
  Section section_ = Section::kVertices;
  bool is_directed_ = false;
  std::map<std::string_view, std::string> relations_;  // By number.
  std::string relation_;                               // Of the section.
  size_t cells_ = 0;
};

}  // namespace lode

#endif  // LODE_CORE_IO_GRAPHS_PAJEK_NETWORK_H_
