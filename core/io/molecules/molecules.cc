// The only code that knows RDKit.

#include <exception>
#include <memory>
#include <sstream>
#include <string>
#include <vector>

#include <GraphMol/FileParsers/FileParsers.h>
#include <GraphMol/MolOps.h>
#include <GraphMol/RWMol.h>
#include <GraphMol/SmilesParse/SmilesParse.h>
#include <absl/cleanup/cleanup.h>
#include <absl/strings/numbers.h>
#include <re2/re2.h>

// It needs those above.
#include <GraphMol/FileParsers/FileParserUtils.h>

#include "base/utf8.h"
#include "base/words.h"
#include "core/io/bytes/limits.h"
#include "core/io/molecules/readers.h"
#include "core/io/table/table.h"

namespace lode {
namespace {

using Molecule = std::unique_ptr<RDKit::RWMol>;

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

class MoleculeAdder {
 public:
  MoleculeAdder(Text& text, GraphBuilder& graph) : text_(text), graph_(graph) {
    graph.MarkMolecular();
  }

  // `parse()` gives the molecule as written, or none, or throws. With no name,
  // a record gets its number from 1.
  template <typename Parse>
  void Add(uint64_t line, std::string_view name, Parse parse) {
    ++records_;
    const absl::StatusOr<Molecule> molecule = Perceive(parse);
    if (!molecule.ok()) {
      if (rejected_.count == 0)
        first_cause_ = AsUtf8(Message(molecule.status()).substr(0, 200));
      rejected_.Add(line);
      return;
    }
    const std::string clean = CleanName(name).value_or("");
    graph_.SelectGraph(records_ - rejected_.count - 1);
    graph_.NameGraph(clean.empty() ? std::to_string(records_) : clean);
    AddAtomsAndBonds(**molecule);
  }

  absl::Status Finish() {
    if (graph_.vertices().size() == 0) {
      if (rejected_.count == 0)
        return text_.Error("it is empty: it has no molecules");
      return text_.ErrorAt(rejected_.first_line,
                           "RDKit rejects this record, and all others: {}",
                           first_cause_);
    }
    if (rejected_.count == 0) return absl::OkStatus();
    text_.Warn("{} skipped as RDKit rejects them, first on line {}: {}",
               Counted(rejected_.count, "record"), rejected_.first_line,
               first_cause_);
    return absl::OkStatus();
  }

 private:
  template <typename Parse>
  static absl::StatusOr<Molecule> Perceive(Parse parse) {
    try {
      Molecule molecule(parse());
      if (molecule == nullptr)
        return InvalidArgument("it cannot be parsed, or is too large");
      const int64_t rings =
          int64_t{molecule->getNumBonds()} - molecule->getNumAtoms();
      if (molecule->getNumAtoms() > kMaxAtoms || rings > kMaxRings) {
        return InvalidArgument("it passes the limit of {} atoms or {} rings",
                               Grouped(kMaxAtoms), kMaxRings);
      }
      RDKit::MolOps::sanitizeMol(*molecule);
      return molecule;
    } catch (const Invar::Invariant& error) {
      return InvalidArgument("its atoms, bonds and properties disagree ({})",
                             error.what());
    } catch (const std::exception& error) {
      return InvalidArgument("{}", error.what());
    }
  }

  // An atom is named by its number in the record, hydrogens counted.
  void AddAtomsAndBonds(const RDKit::RWMol& molecule) {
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

  Text& text_;
  GraphBuilder& graph_;
  uint32_t records_ = 0;
  Occurrences rejected_;
  std::string first_cause_;
};

Molecule ParseSmiles(std::string_view smiles) {
  if (smiles.empty() || smiles.size() > 10 * kMaxAtoms) return nullptr;
  RDKit::SmilesParserParams how;
  how.sanitize = false;
  how.removeHs = false;
  how.allowCXSMILES = false;
  how.parseName = false;
  return Molecule(RDKit::SmilesToMol(std::string(smiles), how));
}

// Without its data fields. MolBlockToMol() would leak the molecule of a record
// that contradicts itself, so its steps are taken here.
Molecule ParseMolBlock(std::string_view record) {
  namespace parser = RDKit::FileParserUtils;
  constexpr unsigned kCountsLine = 4;
  // RDKit would make room for any number of atoms that a record claims to have.
  static const RE2 kHugeCount(R"(COUNTS(\s+\d+)?\s+(-|\d{6}))");
  const std::string block(record.substr(0, record.find("\nM  END")));
  if (RE2::PartialMatch(block, kHugeCount)) return nullptr;
  std::istringstream in(block + "\nM  END\n");
  std::string counts;
  unsigned line = 0;
  for (; line < kCountsLine; ++line) std::getline(in, counts);
  unsigned atoms = 0;
  unsigned bonds = 0;
  if (counts.size() < 6 || !absl::SimpleAtoi(counts.substr(0, 3), &atoms) ||
      !absl::SimpleAtoi(counts.substr(3, 3), &bonds)) {
    return nullptr;
  }

  auto molecule = std::make_unique<RDKit::RWMol>();
  RDKit::Conformer* coordinates = nullptr;  // Null once the molecule has them.
  const absl::Cleanup release = [&] { delete coordinates; };
  bool is_chiral = false;
  const bool whole =
      counts.find("V3000") == std::string::npos
          ? parser::ParseV2000CTAB(&in, line, molecule.get(), coordinates,
                                   is_chiral, atoms, bonds)
          : parser::ParseV3000CTAB(&in, line, molecule.get(), coordinates,
                                   is_chiral, atoms, bonds);
  if (!whole) return nullptr;
  parser::finishMolProcessing(molecule.get(), /*chiralityPossible=*/false,
                              /*sanitize=*/false, /*removeHs=*/false);
  return molecule;
}

std::optional<size_t> FindSmilesKey(std::span<const std::string> keys) {
  static const RE2 kSmiles("(canonical|isomeric)?smiles");
  return FindKey(keys, kSmiles);
}

absl::Status ReadSmilesTable(Text& text, const ImportOptions& options,
                             MoleculeAdder& adder) {
  static const RE2 kName(".*(name|id)|title");
  const auto recognizes = [](const Row&, Table::Keys keys) {
    return FindSmilesKey(keys).has_value();
  };
  TableOptions with_header = options.table;
  with_header.header = true;
  LODE_ASSIGN_OR_RETURN(Table table,
                        Table::Open(text, {with_header, "", {}, recognizes}));
  const size_t smiles = FindSmilesKey(table.keys()).value_or(0);
  const std::optional<size_t> name = FindKey(table.keys(), kName);
  if (name) text.Detail("names from {}", Quoted(table.header()[*name]));
  return table.ForEachRow([&](const Row& row) {
    adder.Add(row.line, name ? row[*name] : "",
              [&] { return ParseSmiles(row[smiles]); });
    return absl::OkStatus();
  });
}

}  // namespace

bool LooksLikeSmilesTable(const Text& text) {
  static const RE2 kHeader(
      R"((?i)\A(\s*(#|sep=).*\n)*\s*(.*[,;\t ])?"?((canonical|isomeric)[_ ]?)?smiles"?[,;\t \n])");
  return RE2::PartialMatch(text.Start(), kHeader);
}

absl::Status ReadSmiles(Text& text, const ImportOptions& options,
                        GraphBuilder& graph) {
  MoleculeAdder adder(text, graph);
  if (LooksLikeSmilesTable(text)) {
    LODE_RETURN_IF_ERROR(ReadSmilesTable(text, options, adder));
    return adder.Finish();
  }
  // No SMILES has a space, a comma or a semicolon, so the first of them ends
  // it.
  LODE_RETURN_IF_ERROR(
      text.ForEachLine([&](uint64_t number, std::string_view line) {
        line = Trimmed(line);
        const size_t end = std::min(line.find_first_of(" \t,;"), line.size());
        if (end == 0 || line.starts_with('#')) return;
        std::string_view name =
            Trimmed(line.substr(std::min(end + 1, line.size())));
        if (name.starts_with('|'))
          name = Trimmed(name.substr(name.find('|', 1) + 1));  // CXSMILES.
        adder.Add(number, name.substr(0, name.find('\t')),
                  [&] { return ParseSmiles(line.substr(0, end)); });
      }));
  return adder.Finish();
}

absl::Status ReadSdf(Text& text, const ImportOptions& /*options*/,
                     GraphBuilder& graph) {
  MoleculeAdder adder(text, graph);
  const char* start = text.content.data();
  uint64_t first_line = 1;
  const auto end_record = [&](const char* end) {
    const std::string_view record(start, std::max(start, end));
    if (record.find_first_not_of(" \t\n") == std::string_view::npos) return;
    adder.Add(first_line, record.substr(0, record.find('\n')),
              [&] { return ParseMolBlock(record); });
  };
  LODE_RETURN_IF_ERROR(
      text.ForEachLine([&](uint64_t number, std::string_view line) {
        if (!line.starts_with("$$$$")) return;
        end_record(line.data());
        start = line.data() + line.size() + 1;
        first_line = number + 1;
      }));
  end_record(text.content.data() + text.content.size());
  return adder.Finish();
}

extern const Format kSdfFormat = {.name = "sdf",
                                  .what = "SDF",
                                  .opening = R"((.*\n){3}[ \d]{6}.*V[23]000)",
                                  .extensions = "sdf sd mol",
                                  .read = ReadSdf};

extern const Format kSmilesFormat = {
    .name = "smiles",
    .what = "SMILES",
    .extensions = "smi smiles",
    .weigh =
        [](const Specimen& file) {
          return LooksLikeSmilesTable(file.text) ? Evidence::kStrong
                                                 : Evidence::kNone;
        },
    .read = ReadSmiles};

}  // namespace lode
