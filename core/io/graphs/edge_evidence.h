// Internal: not part of Lode's public interface.

// What the cells of a table say of which columns are the ends of edges.

#ifndef LODE_CORE_IO_GRAPHS_EDGE_EVIDENCE_H_
#define LODE_CORE_IO_GRAPHS_EDGE_EVIDENCE_H_

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/graph/graph.h"
#include "core/io/table/end_names.h"
#include "core/io/table/row_reader.h"

namespace lode {

// Whether the column has a few words that stand between two vertices, as in
// "A binds B".
bool IsRelationColumn(std::span<const Row> rows, size_t column);

struct FoundEnds {
  size_t source;
  size_t target;
  std::optional<NamedEnds> named;
  bool is_doubtful = false;  // The first two columns are not ruled out.
};

// The best pair of columns, or none if nothing beats `first` and the next.
std::optional<FoundEnds> FindEnds(std::span<const std::string> keys,
                                  std::span<const Row> rows, size_t first);

// If one of the first two columns is the same throughout the text, and the
// other shares its names with the third, those two. `rows` are the text's
// first.
std::optional<FoundEnds> FindEndsBesideConstant(const Text& text,
                                                char delimiter,
                                                std::span<const Row> rows,
                                                size_t first);

// Why two columns that were taken for their place alone may not be the ends, if
// the rows give a reason. The columns of `used` hold something else.
std::optional<std::string> DoubtOfEnds(std::span<const Row> rows, size_t source,
                                       size_t target,
                                       std::span<const size_t> used);

// Notices a table with a row for each vertex, which as edges makes stars alone.
class StarWatch {
 public:
  void Add(VertexId source, VertexId target) {
    if (others_ < kMaxOthers) Note(source, target);
  }
  // Such a table may repeat a few of its rows.
  bool are_stars(uint64_t least_edges) const {
    return edges_ >= least_edges && others_ < kMaxOthers &&
           50 * others_ <= edges_;
  }

 private:
  static constexpr uint64_t kMaxOthers = 1000;

  void Note(VertexId source, VertexId target);

  uint64_t edges_ = 0;
  uint64_t others_ = 0;  // Edges that do not hang a new leaf on a centre.
  std::vector<bool> is_source_;
};

}  // namespace lode

#endif  // LODE_CORE_IO_GRAPHS_EDGE_EVIDENCE_H_
