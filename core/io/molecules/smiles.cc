// Molecules as SMILES: one to a line, or in a column of a table.

#include <algorithm>
#include <functional>
#include <string>
#include <vector>

#include <GraphMol/SmilesParse/SmilesParse.h>
#include <fmt/ranges.h>

#include "base/afford.h"
#include "base/words.h"
#include "core/io/bytes/limits.h"
#include "core/io/molecules/collection.h"
#include "core/io/molecules/readers.h"
#include "core/io/molecules/smiles_layout.h"
#include "core/io/table/delimiter.h"
#include "core/io/table/numbers.h"
#include "core/io/table/property_cells.h"

namespace lode {
namespace {

Molecule ParseSmiles(std::string_view smiles) {
  if (smiles.size() > 10 * kMaxAtoms) return nullptr;
  RDKit::SmilesParserParams how;
  how.sanitize = false;
  how.removeHs = false;
  how.allowCXSMILES = false;
  how.parseName = false;
  return Molecule(RDKit::SmilesToMol(std::string(smiles), how));
}

// Takes the cells of a row, but for its SMILES and its name, as properties.
class OtherColumns {
 public:
  explicit OtherColumns(const SmilesLayout& layout)
      : layout_(layout), names_(PropertyNames(layout.header, layout.width)) {}

  // Valid until the next call.
  std::span<const MoleculeCollection::Field> Of(
      std::span<const std::string_view> cells) {
    fields_.clear();
    while (cells.size() > names_.size() && cells.back().empty())
      cells = cells.first(cells.size() - 1);
    // With no header, a first row may be short of the others.
    if (layout_.is_plain && cells.size() > names_.size())
      names_ = PropertyNames({}, cells.size());
    // Cells beyond the table's width are of the name. With none, no one knows.
    const size_t surplus = cells.size() - std::min(cells.size(), names_.size());
    if (surplus > 0 && !layout_.name) return {};
    for (size_t column = 0; column + surplus < cells.size(); ++column) {
      const bool is_index =
          column == 0 && !layout_.header.empty() && layout_.header[0].empty();
      if (is_index || column == layout_.smiles || column == layout_.name)
        continue;
      Append(fields_, {names_[column],
                       cells[column + (column > layout_.name ? surplus : 0)]});
    }
    return fields_;
  }

 private:
  const SmilesLayout& layout_;
  std::vector<std::string> names_;
  std::vector<MoleculeCollection::Field> fields_;
};

std::vector<std::string_view> SplitAtTabs(std::string_view line) {
  std::vector<std::string_view> cells;
  for (size_t start = 0; start <= line.size();
       start += cells.back().size() + 1) {
    Append(cells, line.substr(start, line.find('\t', start) - start));
  }
  return cells;
}

// No SMILES has a space, a comma or a semicolon, so the first of them ends it.
absl::Status ReadPlainLines(const Text& text, const SmilesLayout& layout,
                            MoleculeCollection& molecules) {
  absl::Status status;
  OtherColumns others(layout);
  LODE_RETURN_IF_ERROR(text.ForEachLine([&](uint64_t number,
                                            std::string_view line) {
    line = Trimmed(line);
    const size_t end = std::min(line.find_first_of(" \t,;"), line.size());
    if (!status.ok() || number < layout.first_line || line.starts_with('#') ||
        line.find_first_not_of(" \t,;") == std::string_view::npos) {
      return;
    }
    std::string_view name = line.substr(std::min(end + 1, line.size()));
    if (Trimmed(name).starts_with('|')) {  // CXSMILES.
      name = Trimmed(name);
      name.remove_prefix(name.find('|', 1) + 1);
      if (name.starts_with(layout.delimiter)) name.remove_prefix(1);
    }
    name = Trimmed(name);
    name = name.substr(0, name.find('\t'));
    // A spreadsheet ends short rows with empty cells.
    while (layout.delimiter != kBlanks && name.ends_with(layout.delimiter))
      name.remove_suffix(1);
    status = molecules.Add(
        {number, name, line.substr(0, end), others.Of(SplitAtTabs(line))});
  }));
  return status;
}

// The cells as they stand in the text, where that can be told.
std::string Rejoined(const Text& text, std::span<const std::string_view> cells,
                     char delimiter) {
  while (cells.size() > 1 && cells.back().empty())
    cells = cells.first(cells.size() - 1);
  const auto is_in_text = [&](std::string_view cell) {
    const std::string_view all = text.content;
    return std::less_equal<>()(all.data(), cell.data()) &&
           std::less<>()(cell.data(), all.data() + all.size());
  };
  if (std::ranges::all_of(cells, is_in_text)) {
    const std::string_view span(cells.front().data(),
                                cells.back().data() + cells.back().size());
    if (span.find('"') == std::string_view::npos) return std::string(span);
  }
  return fmt::format("{}", fmt::join(cells, std::string_view(&delimiter, 1)));
}

// Cells beyond the table's width come of a name that holds the delimiter.
std::string NameOfRecord(const Text& text, const SmilesLayout& layout,
                         std::span<const std::string_view> cells,
                         size_t smiles) {
  if (!layout.name || *layout.name >= cells.size()) return "";
  const size_t moved = smiles - layout.smiles;
  const size_t surplus = cells.size() - std::min(cells.size(), layout.width);
  const bool is_after = *layout.name > layout.smiles;
  const size_t first =
      std::min(*layout.name + (is_after ? moved : 0), cells.size() - 1);
  const size_t more = layout.delimiter == '\t' ? 0
                      : is_after               ? surplus - moved
                                               : moved;
  return Rejoined(
      text, cells.subspan(first, std::min(more + 1, cells.size() - first)),
      layout.delimiter);
}

absl::Status ReadColumn(Text& text, const SmilesLayout& layout,
                        MoleculeCollection& molecules) {
  RowReader reader(text, layout.delimiter);
  OtherColumns others(layout);
  LODE_RETURN_IF_ERROR(reader.ForEach([&](const Row& row) {
    // Files that were joined repeat their header.
    if (row.commented || row.line < layout.first_line ||
        std::ranges::equal(row.cells, layout.header)) {
      return absl::OkStatus();
    }
    const std::vector<std::string_view> cells = CellsWithoutExtensions(row);
    const size_t place = PlaceOfSmiles(cells, layout.smiles, layout.width);
    const bool is_missing =
        place >= cells.size() || IsMissing(cells[place]) || cells[place] == "-";
    return molecules.Add({row.line, NameOfRecord(text, layout, cells, place),
                          is_missing ? "" : cells[place], others.Of(cells)});
  }));
  text.WarnOf(reader.long_rows(), "row", "with a line break inside quotes");
  return absl::OkStatus();
}

void Describe(const SmilesLayout& layout, Text& text) {
  const auto column = [&](size_t place) {
    return place < layout.header.size() ? Quoted(layout.header[place])
                                        : fmt::format("column {}", place + 1);
  };
  if (layout.is_plain) {
    if (layout.first_line > 1) text.Detail("from line {}", layout.first_line);
    return;
  }
  text.Detail("SMILES from {}", column(layout.smiles));
  if (layout.name) text.Detail("names from {}", column(*layout.name));
  if (layout.rival) {
    text.Warn(
        "the molecules were taken from {}, though {} has some too; "
        "`smiles_column` settles it",
        column(layout.smiles), column(*layout.rival));
  }
}

Evidence WeighSmiles(const Specimen& file) {
  if (!file.options.smiles_column.empty()) return Evidence::kStrong;
  const ImportOptions options = {.table = file.options.table};
  const absl::StatusOr<SmilesLayout> layout =
      FindSmilesLayout(file.text, options);
  return layout.ok() ? layout->evidence : Evidence::kNone;
}

}  // namespace

bool LooksLikeSmilesTable(const Text& text) {
  const absl::StatusOr<SmilesLayout> layout = FindSmilesLayout(text, {});
  return layout.ok() && layout->evidence == Evidence::kStrong &&
         !layout->header.empty();
}

absl::Status ReadSmiles(Text& text, const ImportOptions& options,
                        GraphBuilder& graph) {
  if (!options.table.delimiter.empty()) {
    LODE_RETURN_IF_ERROR(
        ChooseDelimiter(text, options.table.delimiter, "delimiter").status());
  }
  LODE_ASSIGN_OR_RETURN(const SmilesLayout layout,
                        FindSmilesLayout(text, options));
  Describe(layout, text);
  MoleculeCollection molecules(text, ParseSmiles, options, graph);
  LODE_RETURN_IF_ERROR(layout.is_plain ? ReadPlainLines(text, layout, molecules)
                                       : ReadColumn(text, layout, molecules));
  return molecules.Finish();
}

extern const Format kSmilesFormat = {
    .name = "smiles",
    .what = "a table of SMILES",
    .extensions = "smi smiles cxsmiles ism",
    .weigh = WeighSmiles,
    .options = "atom_labels largest_fragment smiles_column name_column",
    .read = ReadSmiles};

}  // namespace lode
