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
#include "core/io/graphs/end_names.h"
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

// Why two columns that were taken for their place alone may not be the ends, if
// the rows give a reason. The columns of `used` hold something else.
std::optional<std::string> DoubtOfEnds(std::span<const Row> rows, size_t source,
                                       size_t target,
                                       std::span<const size_t> used);

// Notices a table with a row for each vertex, which as edges makes stars alone.
class StarWatch {
 public:
  void Add(VertexId source, VertexId target) {
    if (are_stars_) Note(source, target);
  }
  bool are_stars() const { return are_stars_ && edges_ >= 4; }

 private:
  void Note(VertexId source, VertexId target);

  bool are_stars_ = true;
  uint64_t edges_ = 0;
  std::vector<bool> is_source_;
};

}  // namespace lode

#endif  // LODE_CORE_IO_GRAPHS_EDGE_EVIDENCE_H_
