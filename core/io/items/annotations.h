// Internal: not part of Lode's public interface.

// What the tables of Gene Ontology annotations have in common.

#ifndef LODE_CORE_IO_ITEMS_ANNOTATIONS_H_
#define LODE_CORE_IO_ITEMS_ANNOTATIONS_H_

#include <span>
#include <string_view>

#include "core/io/format.h"
#include "core/io/table/row_reader.h"

namespace lode {

bool IsGoId(std::string_view cell);

// Whether a qualifier, such as "NOT|enables", says that the gene lacks the
// term.
bool IsDenial(std::string_view qualifier);

struct AnnotationLayout {
  struct Name {
    std::string_view name;  // For `vertex_column`.
    size_t place;
  };

  std::span<const Name> names;  // The columns that may name the vertex.
  size_t qualifier;
  size_t term;
  size_t least_width;  // By which a file with no header is known.
};

Evidence WeighAnnotations(const Specimen& file, const AnnotationLayout& layout);
absl::Status ReadAnnotations(Text& text, const ImportOptions& options,
                             const AnnotationLayout& layout,
                             GraphBuilder& graph);

}  // namespace lode

#endif  // LODE_CORE_IO_ITEMS_ANNOTATIONS_H_
