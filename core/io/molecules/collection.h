// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_IO_MOLECULES_COLLECTION_H_
#define LODE_CORE_IO_MOLECULES_COLLECTION_H_

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include <GraphMol/RWMol.h>
#include <absl/container/flat_hash_map.h>
#include <absl/status/statusor.h>

#include "core/graph/builder.h"
#include "core/io/bytes/text.h"
#include "core/io/options.h"

namespace lode {

using Molecule = std::unique_ptr<RDKit::RWMol>;

// Makes a graph of each record of a file of molecules.
class MoleculeCollection {
 public:
  struct Field {
    std::string_view name;
    std::string_view value;
  };
  struct Record {
    uint64_t line;
    std::string_view name;       // Without one, it gets its number from 1.
    std::string_view structure;  // Empty if the record has none.
    std::span<const Field> properties;
  };
  // Gives the molecule as written, or none, or throws as RDKit does.
  using Parser = Molecule(std::string_view structure);

  MoleculeCollection(Text& text, Parser* parse, const ImportOptions& options,
                     GraphBuilder& graph);

  // A record that RDKit rejects is skipped, and is no error.
  absl::Status Add(const Record& record);
  absl::Status Finish();

 private:
  absl::StatusOr<Molecule> Perceive(std::string_view structure) const;
  void TellOfChemistry();
  void NoteRepeat(const RDKit::RWMol& molecule, uint64_t line);

  Text& text_;
  Parser* const parse_;
  GraphBuilder& graph_;
  const AtomLabels labels_;
  const bool largest_fragment_;
  uint32_t with_parts_ = 0;
  uint32_t with_charges_ = 0;
  uint32_t records_ = 0;
  uint32_t molecules_ = 0;
  Occurrences blank_;
  Occurrences rejected_;
  std::string first_cause_;
  absl::flat_hash_map<uint64_t, uint64_t> lines_;  // By fingerprint.
  Occurrences repeats_;
  uint64_t first_repeated_line_ = 0;
};

}  // namespace lode

#endif  // LODE_CORE_IO_MOLECULES_COLLECTION_H_
