#include "core/chemistry/drawing.h"

#include <array>
#include <exception>
#include <new>
#include <vector>

#include <GraphMol/Depictor/RDDepictor.h>
#include <GraphMol/MolDraw2D/MolDraw2DSVG.h>
#include <GraphMol/MolOps.h>
#include <GraphMol/RWMol.h>

#include "base/afford.h"
#include "base/status.h"
#include "core/chemistry/formula.h"
#include "core/pattern/cycles.h"
#include "core/pattern/embedder.h"

namespace lode {
namespace {

// More would be too small to read, and slow to lay out.
constexpr size_t kMaxDrawnAtoms = 250;
constexpr size_t kMaxDrawnRings = 50;

bool CanBeDrawn(const Pattern& shape) {
  return shape.size() <= kMaxDrawnAtoms &&
         shape.edges.size() < shape.size() + kMaxDrawnRings;
}

struct Style {
  bool knows_charges;
  bool shows_hydrogens;
  std::vector<int> lit_atoms;
  std::vector<int> lit_bonds;
};

void Assemble(const NamedPattern& pattern, const Formula& formula,
              bool shows_hydrogens, RDKit::RWMol& molecule) {
  using RDKit::Bond;
  for (const auto& [atom, number, hydrogens] : formula.atoms) {
    RDKit::Atom added(number);
    added.setFormalCharge(atom.charge);
    added.setNoImplicit(true);
    added.setNumExplicitHs(shows_hydrogens ? hydrogens : 0);
    molecule.addAtom(&added);
  }
  constexpr std::array kTypes = {Bond::ZERO, Bond::SINGLE, Bond::DOUBLE,
                                 Bond::TRIPLE};
  for (size_t e = 0; e < formula.bonds.size(); ++e) {
    const Formula::Bond& bond = formula.bonds[e];
    const bool is_dashed = bond.is_aromatic && !bond.is_whole;
    molecule.addBond(pattern.shape.edges[e].from, pattern.shape.edges[e].to,
                     is_dashed ? Bond::AROMATIC : kTypes[bond.order]);
  }
}

absl::StatusOr<std::string> Draw(const NamedPattern& pattern,
                                 const Style& style) {
  const Formula formula(pattern, style.knows_charges);
  Afford(size_t{4} << 20);
  try {
    RDKit::RWMol molecule;
    Assemble(pattern, formula, style.shows_hydrogens, molecule);
    molecule.updatePropertyCache(/*strict=*/false);
    RDKit::MolOps::symmetrizeSSSR(molecule);
    // For straight lines at triple bonds. A hydrogen that is not shown still
    // bends its atom.
    for (RDKit::Atom* atom : molecule.atoms()) {
      int beyond_single = 0;
      for (const RDKit::Bond* bond : molecule.atomBonds(atom))
        beyond_single += std::max(formula.bonds[bond->getIdx()].order - 1, 0);
      const bool is_straight = atom->getDegree() == 2 && beyond_single == 2 &&
                               atom->getAtomicNum() < 8;
      atom->setHybridization(is_straight ? RDKit::Atom::SP : RDKit::Atom::SP2);
    }
    RDDepict::compute2DCoords(molecule, nullptr, /*canonOrient=*/true);

    RDKit::MolDraw2DSVG drawer(kDrawingWidth, kDrawingHeight, -1, -1,
                               /*noFreetype=*/true);
    RDKit::MolDrawOptions& options = drawer.drawOptions();
    options.prepareMolsBeforeDrawing = false;
    options.includeMetadata = false;
    options.flagCloseContactsDist = -1;
    options.fixedBondLength = 36;
    options.highlightColour = {1, 0.85, 0.45};
    drawer.drawMolecule(molecule, &style.lit_atoms, &style.lit_bonds);
    drawer.finishDrawing();
    const std::string text = drawer.getDrawingText();
    return text.substr(text.find("<svg"));
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    return InvalidArgument("RDKit cannot draw it: {}", error.what());
  }
}

// With whole rings, an edge matches only one of its own kind.
Pattern WithRingsMarked(Pattern pattern) {
  const std::vector<bool> in_ring = OnCycles(pattern);
  for (size_t e = 0; e < in_ring.size(); ++e)
    pattern.edges[e].label = 2 * pattern.edges[e].label + (in_ring[e] ? 1 : 0);
  return pattern;
}

absl::Status CheckFragment(const NamedPattern& fragment) {
  if (!CanBeDrawn(fragment.shape))
    return InvalidArgument("a drawing has at most {} atoms and {} rings",
                           kMaxDrawnAtoms, kMaxDrawnRings);
  if (!IsWellFormed(fragment.shape) || !Formula::IsMolecule(fragment))
    return InvalidArgument(
        "only a connected pattern of atoms and bonds can be drawn as a "
        "formula");
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<std::string> DrawFragment(const NamedPattern& fragment) {
  LODE_RETURN_IF_ERROR(CheckFragment(fragment));
  const bool has_charges =
      std::ranges::any_of(fragment.vertex_labels, [](const std::string& label) {
        return Atom::FromLabel(label).charge != 0;
      });
  return Draw(fragment, {has_charges, /*shows_hydrogens=*/false});
}

absl::StatusOr<std::optional<DrawnMolecule>> DrawInMolecule(
    const Graph& graph, const NamedPattern& fragment, bool whole_rings,
    std::string_view name) {
  constexpr uint64_t kMaxSteps = 20'000;
  LODE_RETURN_IF_ERROR(CheckFragment(fragment));
  const std::optional<Pattern> part = fragment.In(graph);
  if (!part || !graph.is_molecular()) return std::nullopt;
  const SearchContext never_stopped;
  Embedder embedder(whole_rings ? WithRingsMarked(*part) : *part,
                    never_stopped);
  std::optional<uint32_t> best;
  std::vector<uint32_t> images;
  for (uint32_t g = 0; g < graph.graph_count(); ++g) {
    if (graph.vertices_of(g).size() >
            (best ? graph.vertices_of(*best).size() - 1 : kMaxDrawnAtoms) ||
        (!name.empty() && graph.graph_names()[g] != name)) {
      continue;
    }
    const Pattern whole = AsPattern(graph, g);
    if (!CanBeDrawn(whole) ||
        embedder.FindIn(whole_rings ? WithRingsMarked(whole) : whole,
                        kMaxSteps) != Embedder::Outcome::kFound)
      continue;
    best = g;
    images.assign(embedder.images().begin(), embedder.images().end());
  }
  if (!best) return std::nullopt;

  const NamedPattern molecule =
      NamedPattern::Of(graph, AsPattern(graph, *best));
  if (!Formula::IsMolecule(molecule)) return std::nullopt;
  Style style = {AtomLabels::Of(graph).charge,
                 /*shows_hydrogens=*/true,
                 {images.begin(), images.end()}};
  const std::vector<PatternEdge>& bonds = molecule.shape.edges;
  for (const PatternEdge& edge : part->edges) {
    const auto [from, to] = std::minmax(images[edge.from], images[edge.to]);
    style.lit_bonds.push_back(static_cast<int>(
        std::ranges::find(bonds, PatternEdge{from, to, 0}) - bonds.begin()));
  }
  LODE_ASSIGN_OR_RETURN(std::string svg, Draw(molecule, style));
  return DrawnMolecule{*best, std::move(svg)};
}

}  // namespace lode
