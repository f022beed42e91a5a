#include "core/io/molecules/structure.h"

#include <algorithm>
#include <exception>
#include <memory>
#include <new>
#include <optional>
#include <string>
#include <vector>

#include <GraphMol/MolOps.h>
#include <GraphMol/RWMol.h>
#include <GraphMol/SmilesParse/SmilesParse.h>

#include "base/status.h"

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

std::string AtomLabel(const RDKit::Atom& atom, AtomLabels labels) {
  return Atom{atom.getAtomicNum() == 0 ? "*" : atom.getSymbol(),
              labels.charge ? atom.getFormalCharge() : 0,
              labels.aromatic && atom.getIsAromatic()}
      .Label();
}

std::unique_ptr<RDKit::RWMol> ParseOrNone(const std::string& smiles,
                                          bool sanitizes) {
  RDKit::SmilesParserParams how;
  how.sanitize = false;
  how.removeHs = false;
  how.allowCXSMILES = false;
  how.parseName = false;
  try {
    std::unique_ptr<RDKit::RWMol> molecule(RDKit::SmilesToMol(smiles, how));
    if (molecule != nullptr && sanitizes) RDKit::MolOps::sanitizeMol(*molecule);
    return molecule;
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception&) {
    return nullptr;
  }
}

}  // namespace

StructureTraits AddStructure(const RDKit::ROMol& molecule, AtomLabels labels,
                             bool largest_fragment, GraphBuilder& graph) {
  graph.MarkMolecular(labels.mark());
  std::vector<int> parts;  // By atom.
  std::vector<uint32_t> sizes(RDKit::MolOps::getMolFrags(molecule, parts));
  for (const RDKit::Atom* atom : molecule.atoms())
    sizes[parts[atom->getIdx()]] += atom->getAtomicNum() != 1 ? 1 : 0;
  const auto largest = std::ranges::max_element(sizes) - sizes.begin();
  StructureTraits traits = {std::ssize(sizes) - std::ranges::count(sizes, 0) >
                            1};

  traits.largest_part = largest;

  std::vector<std::optional<VertexId>> vertices;
  for (unsigned i = 0; i < molecule.getNumAtoms(); ++i) {
    const RDKit::Atom& atom = *molecule.getAtomWithIdx(i);
    std::optional<VertexId>& v = vertices.emplace_back();
    if (atom.getAtomicNum() == 1 || (largest_fragment && parts[i] != largest))
      continue;
    v = graph.AddVertex(std::to_string(i + 1));
    graph.SetLabel(*v, AtomLabel(atom, labels));
    traits.has_charges |= atom.getFormalCharge() != 0;
  }
  for (const RDKit::Bond* bond : molecule.bonds()) {
    const std::optional<VertexId> u = vertices[bond->getBeginAtomIdx()];
    const std::optional<VertexId> v = vertices[bond->getEndAtomIdx()];
    if (u && v) graph.AddEdge(*u, *v, BondLabel(*bond));
  }
  return traits;
}

absl::StatusOr<Graph> ReadFragment(std::string_view smiles, AtomLabels labels) {
  // RDKit takes minutes over the rings that more could hold.
  constexpr size_t kMaxBytes = 500;
  if (smiles.size() > kMaxBytes)
    return InvalidArgument("it passes the limit of {} bytes", kMaxBytes);
  // RDKit would read just the first word.
  const bool is_one_word =
      std::ranges::all_of(smiles, [](char c) { return c > ' ' && c <= '~'; });
  for (const bool sanitizes : {true, false}) {
    const auto molecule =
        is_one_word ? ParseOrNone(std::string(smiles), sanitizes) : nullptr;
    if (molecule == nullptr) continue;
    GraphBuilder builder;
    const bool has_parts =
        AddStructure(*molecule, labels, /*largest_fragment=*/false, builder)
            .has_parts;
    if (has_parts || builder.vertices().size() == 0)
      return InvalidArgument(
          "it must be one connected piece, with a heavy atom");
    std::vector<std::string> warnings;
    return std::move(builder).Build(warnings);
  }
  return InvalidArgument("RDKit cannot parse it");
}

}  // namespace lode
