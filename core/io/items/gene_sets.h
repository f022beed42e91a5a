// Internal: not part of Lode's public interface.

// What GMT and GMX have in common: sets of a name, a description that some
// writers leave out, and members that may have weights.

#ifndef LODE_CORE_IO_ITEMS_GENE_SETS_H_
#define LODE_CORE_IO_ITEMS_GENE_SETS_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "core/graph/names.h"
#include "core/io/format.h"

namespace lode {

// The name in "TP53,0.8", unless the whole is a vertex.
std::string_view MemberName(std::string_view cell,
                            const NameInterner& vertices);

// Tells whether the sets' second cells are descriptions or members, by whether
// they are vertices about as often as the cells after them.
class DescriptionJudge {
 public:
  explicit DescriptionJudge(const NameInterner& vertices)
      : vertices_(vertices) {}

  // `size` is the number of cells after it, if that is known.
  void AddSecond(std::string_view set, std::string_view cell, uint64_t line,
                 std::optional<size_t> size = {});
  void AddMember(std::string_view cell);

  // Warns unless they are plainly descriptions.
  bool FindsMembers(Text& text) const;

 private:
  const NameInterner& vertices_;
  uint64_t sets_ = 0;
  uint64_t described_ = 0;  // Sets whose second cell can be nothing else.
  Occurrences matches_;     // Those whose second cell is a vertex.
  uint64_t members_ = 0;
  uint64_t known_members_ = 0;
};

// Whether the first rows are each a set, and not a vertex with its items.
bool LooksLikeGmt(const Specimen& file);

}  // namespace lode

#endif  // LODE_CORE_IO_ITEMS_GENE_SETS_H_
