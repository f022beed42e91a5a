#include "core/io/molecules/fingerprint.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>
#include <vector>

#include <GraphMol/RingInfo.h>

namespace lode {
namespace {

uint64_t Mixed(uint64_t a, uint64_t b) {
  uint64_t x = (a + 1) * 0x9E3779B97F4A7C15 + b;
  x = (x ^ (x >> 31)) * 0xBF58476D1CE4E5B9;
  return x ^ (x >> 29);
}

size_t CountColors(std::vector<uint64_t> colors) {
  std::ranges::sort(colors);
  return colors.size() - std::ranges::unique(colors).size();
}

// Neighbourhoods alone cannot tell two fused rings from two joined ones, so
// each atom starts with the sizes of its rings.
std::vector<uint64_t> FirstColors(const RDKit::ROMol& molecule) {
  std::vector<uint64_t> colors(molecule.getNumAtoms());
  for (const RDKit::Atom* atom : molecule.atoms()) {
    colors[atom->getIdx()] =
        Mixed(Mixed(atom->getAtomicNum(), atom->getFormalCharge()),
              atom->getTotalNumHs(/*includeNeighbors=*/true));
  }
  for (const std::vector<int>& ring : molecule.getRingInfo()->atomRings()) {
    for (const int atom : ring) colors[atom] += Mixed(0, ring.size());
  }
  return colors;
}

}  // namespace

// Each atom takes its neighbours' colours in, until no more atoms differ.
uint64_t Fingerprint(const RDKit::ROMol& molecule) {
  constexpr int kMaxRounds = 64;
  std::vector<uint64_t> colors = FirstColors(molecule);
  std::vector<unsigned> atoms;
  for (const RDKit::Atom* atom : molecule.atoms()) {
    if (atom->getAtomicNum() != 1) atoms.push_back(atom->getIdx());
  }
  std::vector<std::array<unsigned, 3>> bonds;
  for (const RDKit::Bond* bond : molecule.bonds()) {
    if (bond->getBeginAtom()->getAtomicNum() != 1 &&
        bond->getEndAtom()->getAtomicNum() != 1) {
      bonds.push_back({bond->getBeginAtomIdx(), bond->getEndAtomIdx(),
                       static_cast<unsigned>(bond->getBondType())});
    }
  }
  std::vector<uint64_t> heavy;  // The colours of `atoms`.
  size_t count = 0;
  for (int round = 0; round < kMaxRounds; ++round) {
    std::vector<uint64_t> next = colors;
    for (uint64_t& color : next) color = Mixed(color, 0);
    for (const auto& [u, v, type] : bonds) {
      next[u] += Mixed(colors[v], type + 1);
      next[v] += Mixed(colors[u], type + 1);
    }
    colors = std::move(next);
    heavy.clear();
    for (const unsigned atom : atoms) heavy.push_back(colors[atom]);
    const size_t before = std::exchange(count, CountColors(heavy));
    if (count == before) break;
  }
  return std::accumulate(heavy.begin(), heavy.end(), uint64_t{0});
}

}  // namespace lode
