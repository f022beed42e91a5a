#include "core/io/molecules/collection.h"

#include <algorithm>
#include <exception>
#include <new>
#include <optional>
#include <vector>

#include <GraphMol/MolOps.h>
#include <RDGeneral/versions.h>

#include "base/afford.h"
#include "base/utf8.h"
#include "base/words.h"
#include "core/io/bytes/limits.h"
#include "core/io/molecules/fingerprint.h"
#include "core/io/molecules/structure.h"
#include "core/io/table/property_cells.h"

namespace lode {
namespace {

int64_t CountRings(const RDKit::RWMol& molecule) {
  std::vector<int> parts;
  return int64_t{molecule.getNumBonds()} - molecule.getNumAtoms() +
         RDKit::MolOps::getMolFrags(molecule, parts);
}

}  // namespace

MoleculeCollection::MoleculeCollection(Text& text, Parser* parse,
                                       const ImportOptions& options,
                                       GraphBuilder& graph)
    : text_(text),
      parse_(parse),
      graph_(graph),
      labels_(options.atom_labels.value_or(AtomLabels())),
      largest_fragment_(options.largest_fragment) {}

absl::Status MoleculeCollection::Add(const Record& record) {
  ++records_;
  if (record.structure.empty()) {
    blank_.Add(record.line);
    return absl::OkStatus();
  }
  const absl::StatusOr<Molecule> molecule = Perceive(record.structure);
  if (!molecule.ok()) {
    if (rejected_.count == 0)
      first_cause_ = AsUtf8(Message(molecule.status()).substr(0, 200));
    rejected_.Add(record.line);
    return absl::OkStatus();
  }
  const std::optional<std::string> name = CleanName(
      text_.CheckCell(record.line, record.name).ok() ? record.name : "");
  if (!name) {
    return text_.ErrorAt(record.line,
                         "the molecule's name passes the limit of {}",
                         Counted(kMaxNameBytes, "byte"));
  }
  graph_.SelectGraph(molecules_++);
  graph_.NameGraph(name->empty() ? std::to_string(records_) : *name);
  const StructureTraits traits =
      AddStructure(**molecule, labels_, largest_fragment_, graph_);
  with_parts_ += traits.has_parts ? 1 : 0;
  with_charges_ += traits.has_charges ? 1 : 0;
  for (const auto& [property, value] : record.properties) {
    if (text_.CheckCell(record.line, value).ok())
      SetPropertyCell(property, value, graph_);
  }
  if (largest_fragment_ && traits.has_parts) {
    const auto parts =
        RDKit::MolOps::getMolFrags(**molecule, /*sanitizeFrags=*/false);
    RDKit::RWMol kept(*parts[traits.largest_part]);
    kept.updatePropertyCache(/*strict=*/false);
    RDKit::MolOps::symmetrizeSSSR(kept);
    NoteRepeat(kept, record.line);
  } else {
    NoteRepeat(**molecule, record.line);
  }
  return absl::OkStatus();
}

absl::Status MoleculeCollection::Finish() {
  if (graph_.vertices().size() == 0) {
    if (rejected_.count == 0)
      return text_.Error("it is empty: it has no molecules");
    return text_.ErrorAt(rejected_.first_line,
                         "RDKit rejects this record, and all others: {}",
                         first_cause_);
  }
  text_.WarnOf(blank_, "record", "skipped for having no structure");
  if (rejected_.count > 0) {
    text_.Warn("{} skipped as RDKit rejects them, first on line {}: {}",
               Counted(rejected_.count, "record"), rejected_.first_line,
               first_cause_);
  }
  TellOfChemistry();
  if (repeats_.count > 0) {
    text_.Warn(
        "{} kept though repeating an earlier one (stereochemistry aside), "
        "which inflates supports; first on line {}, which repeats line {}",
        Counted(repeats_.count, "molecule"), repeats_.first_line,
        first_repeated_line_);
  }
  return absl::OkStatus();
}

absl::StatusOr<Molecule> MoleculeCollection::Perceive(
    std::string_view structure) const {
  // The budget cannot stop RDKit, so it is asked first. An atom may be one byte
  // of text, and takes about this much with its bond.
  constexpr size_t kAtomBytes = 512;
  Afford(kAtomBytes * std::min<size_t>(structure.size(), 10 * kMaxAtoms));
  try {
    Molecule molecule = parse_(structure);
    if (molecule == nullptr)
      return InvalidArgument("it cannot be parsed, or is too large");
    if (molecule->getNumAtoms() > kMaxAtoms ||
        CountRings(*molecule) > kMaxRings) {
      return InvalidArgument("it passes the limit of {} atoms or {} rings",
                             Grouped(kMaxAtoms), kMaxRings);
    }
    RDKit::MolOps::sanitizeMol(*molecule);
    return molecule;
  } catch (const std::bad_alloc&) {
    throw;  // No fault of the record's.
  } catch (const Invar::Invariant& error) {
    return InvalidArgument("its atoms, bonds and properties disagree ({})",
                           error.what());
  } catch (const std::exception& error) {
    return InvalidArgument("{}", error.what());
  }
}

void MoleculeCollection::TellOfChemistry() {
  // Its versions differ on what is aromatic, and on what is valid.
  text_.Detail("perceived by RDKit {}", RDKit::rdkitVersion);
  const std::string with_parts = Counted(with_parts_, "molecule");
  if (with_parts_ > 0 && largest_fragment_) {
    text_.Detail("salts and other lesser parts dropped from {}", with_parts);
  } else if (with_parts_ > 0) {
    text_.Warn(
        "{} with salts or other separate parts, which are mined too; "
        "`largest_fragment` drops them",
        with_parts);
  }
  if (with_charges_ > 0 && !labels_.charge) {
    text_.Warn(
        "{} with charges, which are ignored; `atom_labels` element,charge "
        "keeps them",
        Counted(with_charges_, "molecule"));
  }
}

void MoleculeCollection::NoteRepeat(const RDKit::RWMol& molecule,
                                    uint64_t line) {
  if (molecule.getNumAtoms() == 0) return;
  MakeRoomInTable(lines_);
  const auto [earlier, is_new] =
      lines_.try_emplace(Fingerprint(molecule), line);
  if (is_new) return;
  if (repeats_.count == 0) first_repeated_line_ = earlier->second;
  repeats_.Add(line);
}

}  // namespace lode
