#include "core/io/molecules/collection.h"

#include <algorithm>
#include <exception>
#include <new>
#include <optional>
#include <vector>

#include <GraphMol/MolOps.h>

#include "base/afford.h"
#include "base/utf8.h"
#include "base/words.h"
#include "core/io/bytes/limits.h"
#include "core/io/molecules/fingerprint.h"

namespace lode {
namespace {

std::string_view BondLabel(const RDKit::Bond& bond) {
  switch (bond.getBondType()) {
    case RDKit::Bond::SINGLE:
      return "-";
    case RDKit::Bond::DOUBLE:
      return "=";
    case RDKit::Bond::TRIPLE:
      return "#";
    case RDKit::Bond::AROMATIC:
      return ":";
    default:
      return "~";
  }
}

int64_t CountRings(const RDKit::RWMol& molecule) {
  std::vector<int> parts;
  return int64_t{molecule.getNumBonds()} - molecule.getNumAtoms() +
         RDKit::MolOps::getMolFrags(molecule, parts);
}

}  // namespace

MoleculeCollection::MoleculeCollection(Text& text, Parser* parse,
                                       GraphBuilder& graph)
    : text_(text), parse_(parse), graph_(graph) {
  graph.MarkMolecular();
}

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
  AddAtomsAndBonds(**molecule);
  NoteRepeat(**molecule, record.line);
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

// An atom is named by its number in the record, hydrogens counted.
void MoleculeCollection::AddAtomsAndBonds(const RDKit::RWMol& molecule) {
  std::vector<std::optional<VertexId>> vertices;
  for (unsigned i = 0; i < molecule.getNumAtoms(); ++i) {
    const RDKit::Atom& atom = *molecule.getAtomWithIdx(i);
    std::optional<VertexId>& v = vertices.emplace_back();
    if (atom.getAtomicNum() == 1) continue;
    v = graph_.AddVertex(std::to_string(i + 1));
    graph_.SetLabel(*v, atom.getAtomicNum() == 0 ? "*" : atom.getSymbol());
  }
  for (const RDKit::Bond* bond : molecule.bonds()) {
    const std::optional<VertexId> u = vertices[bond->getBeginAtomIdx()];
    const std::optional<VertexId> v = vertices[bond->getEndAtomIdx()];
    if (u && v) graph_.AddEdge(*u, *v, BondLabel(*bond));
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
