// Internal: not part of Lode's public interface.

// What the file of a format says of it: how to know it, and how to read it.

#ifndef LODE_CORE_IO_FORMAT_H_
#define LODE_CORE_IO_FORMAT_H_

#include <cstdint>
#include <string_view>

#include <absl/status/status.h>

#include "core/graph/builder.h"
#include "core/io/bytes/text.h"
#include "core/io/options.h"

namespace lode {

using Reader = absl::Status(Text& text, const ImportOptions& options,
                            GraphBuilder& graph);

// How well a file's cells speak for one reading of it. The best reading is
// taken: in silence if it is strong or has no rival, else with a warning that
// names the rival. Two that are equally likely, or strong, refuse the file.
enum class Evidence : uint8_t {
  kNone,      // The file is not of this format.
  kPossible,  // Nothing speaks against it, and little for it.
  kLikely,    // It explains something that other readings leave to chance.
  kStrong,    // Chance would hardly give such a fit.
};

// A file whose format is sought.
struct Specimen {
  const Text& text;
  const ImportOptions& options;
  const NameInterner& vertices;  // Of the graph, for a file of items.
};

struct Format {
  std::string_view name;  // As `format` or `items_format` spells it.
  std::string_view what;  // Completes "this is ...".

  // The ways to know it, of which each counts only if those before it have told
  // nothing of any format. First a pattern for the start of the text,
  const char* opening = nullptr;
  // then extensions that nothing else has, with spaces between them,
  std::string_view extensions;
  // and last the cells. Weighing should cost little beside reading.
  Evidence (*weigh)(const Specimen&) = nullptr;

  // Of the options that only some formats take, those that this one does, with
  // spaces between them. The others are refused.
  std::string_view options;
  Reader* read = nullptr;
};

// The options of a format whose vertices and edges have keyed values.
inline constexpr std::string_view kKeyOptions =
    "edge_label_column min_weight name_attribute label_attribute "
    "items_attribute";

}  // namespace lode

#endif  // LODE_CORE_IO_FORMAT_H_
