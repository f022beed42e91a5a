#include "core/io/molecules/smiles_layout.h"

#include <algorithm>
#include <memory>
#include <set>
#include <tuple>
#include <utility>

#include <absl/strings/ascii.h>
#include <re2/re2.h>

#include "base/afford.h"
#include "core/io/molecules/smiles_syntax.h"
#include "core/io/table/columns.h"
#include "core/io/table/end_names.h"
#include "core/io/table/numbers.h"
#include "core/io/table/preview.h"
#include "core/io/table/profile.h"
#include "core/io/table/table.h"

namespace lode {
namespace {

using Cells = std::vector<std::string_view>;

std::string_view CellAt(std::span<const std::string_view> cells, size_t place) {
  return place < cells.size() ? cells[place] : std::string_view();
}

// 2 for the usual names of the column, 1 for others that speak of SMILES or
// of molecules.
int NamesSmiles(std::string_view cell) {
  if (cell.size() > 60) return 0;
  const std::string key = ColumnKey(cell);
  if (key == "smiles" || key == "canonicalsmiles" || key == "isomericsmiles")
    return 2;
  return key.find("smiles") != std::string::npos || key == "smi" ||
                 key == "mol" || key == "molecule" || key == "structure"
             ? 1
             : 0;
}

// Whether a cell that is no SMILES was meant as one, and is thus no header.
bool IsAttempt(std::string_view cell, SmilesLook look) {
  static const RE2 kPieces(R"([=@]|^\S*(\[[A-Z*]\S*\]\S*[Cc]|[Cc]1[Cc]|C\[))");
  return (look == SmilesLook::kBroken && cell.size() > 2) ||
         RE2::PartialMatch(cell, kPieces);
}

// Such a row is a header, even if another of its cells spells a molecule.
bool HeadsNames(const Cells& cells) {
  static const RE2 kHeading("(?i)id|name");
  const auto is_heading = [](auto cell) {
    return RE2::FullMatch(cell, kHeading);
  };
  return std::ranges::any_of(cells, is_heading) &&
         std::ranges::count(cells, SmilesLook::kTelling, LookOf) == 0;
}

// What one column holds in the first rows.
struct SmilesColumn {
  // Most of its cells are molecules, and some can be nothing else. A name may
  // stand in for either.
  bool HoldsMolecules() const {
    if (named > 0 && (telling > 1 || (valid > 1 && valid == distinct)))
      return true;
    return telling > 0 && 2 * valid > distinct;
  }
  auto rank() const {
    return std::tuple(HoldsMolecules() || (named == 2 && 2 * valid >= distinct),
                      named, named == 2 ? 0 : bytes);
  }

  size_t place = 0;
  int named = 0;
  size_t rows = 0;                  // With a molecule.
  std::optional<size_t> first_row;  // With a molecule, or an attempt at one.
  // Of the distinct cells from that row on.
  size_t distinct = 0;
  size_t valid = 0;
  size_t telling = 0;
  size_t bare = 0;  // Molecules of letters alone.
  size_t bytes = 0;
};

// The first rows under one delimiter.
class Split {
 public:
  template <typename Delimiter>
  Split(const Text& text, Delimiter delimiter) : preview_(text, delimiter) {
    constexpr size_t kMaxColumns = 4096;
    size_t widest = 0;
    for (const Row& row : preview_.rows()) {
      const Cells& cells = rows_.emplace_back(CellsWithoutExtensions(row));
      widest = std::max(widest, cells.size());
      const auto first =
          std::span(cells).first(std::min(cells.size(), kMaxColumns));
      if (std::ranges::any_of(first, IsSmiles))
        width_ = std::min(width_.value_or(cells.size()), cells.size());
    }
    for (size_t place = 0; place < std::min(widest, kMaxColumns); ++place) {
      const SmilesColumn column = Survey(place);
      if (column.rows > 0 || column.named > 0) columns_.push_back(column);
    }
    std::ranges::stable_sort(columns_, [](const auto& a, const auto& b) {
      return a.rank() > b.rank();
    });
  }

  // How well the delimiter sets the molecules apart.
  auto fit() const {
    return columns_.empty() ? std::tuple(false, size_t{0})
                            : std::tuple(std::get<0>(columns_[0].rank()),
                                         columns_[0].rows +
                                             (columns_[0].named == 2 ? 1 : 0));
  }

  absl::StatusOr<SmilesLayout> Layout(const Text& text,
                                      const ImportOptions& options) const {
    SmilesLayout layout = {.delimiter = preview_.delimiter()};
    SmilesColumn column = columns_.empty() ? SmilesColumn() : columns_[0];
    layout.evidence = EvidenceOf(column);
    FindHeader(column, options, layout);
    const size_t known_width = std::max(layout.width, WidestRow());
    LODE_ASSIGN_OR_RETURN(
        const std::optional<size_t> chosen,
        FindColumn(text, {"smiles_column", options.smiles_column},
                   layout.header, known_width));
    if (chosen) {
      column = Survey(*chosen);
      FindHeader(column, options, layout);
    } else if (column.named < 2 && (HasRival() || HasLargerMolecules())) {
      layout.rival = columns_[1].place;
    }
    layout.smiles = column.place;
    LODE_ASSIGN_OR_RETURN(layout.name,
                          FindColumn(text, {"name_column", options.name_column},
                                     layout.header, known_width));
    if (layout.name) return layout;
    layout.name = FindName(column, layout);
    // Lines may also mix their separators, so long as they hold just a name.
    const bool has_quotes =
        std::ranges::any_of(preview_.rows(), &Row::quoted) ||
        (layout.delimiter != kBlanks &&
         text.Start().find(std::string{layout.delimiter, '"'}) !=
             std::string_view::npos);
    layout.is_plain =
        layout.header.empty() && layout.smiles == 0 && !has_quotes &&
        !text.delimiter && options.table.delimiter.empty() &&
        (layout.delimiter == kBlanks || layout.delimiter == '\t' ||
         (layout.delimiter != '|' && layout.width <= 2));
    return layout;
  }

 private:
  size_t WidestRow() const {
    size_t widest = 0;
    for (const Cells& cells : rows_) widest = std::max(widest, cells.size());
    return widest;
  }

  SmilesColumn Survey(size_t place) const {
    SmilesColumn column = {place};
    std::set<std::string_view> seen;
    for (size_t i = 0; i < rows_.size(); ++i) {
      const Cells& cells = rows_[i];
      if (!column.first_row)
        column.named =
            std::max(column.named, NamesSmiles(CellAt(cells, place)));
      const std::string_view cell = CellAt(
          cells, PlaceOfSmiles(cells, place, width_.value_or(cells.size())));
      const SmilesLook look = LookOf(cell);
      if (!column.first_row && !(i == 0 && HeadsNames(cells)) &&
          (look >= SmilesLook::kValid || IsAttempt(cell, look))) {
        column.first_row = i;
      }
      column.rows += column.first_row && look >= SmilesLook::kValid ? 1 : 0;
      if (!column.first_row || IsMissing(cell) || cell == "-" ||
          !seen.insert(cell).second) {
        continue;
      }
      ++column.distinct;
      if (look < SmilesLook::kValid) continue;
      ++column.valid;
      column.telling += look == SmilesLook::kTelling ? 1 : 0;
      column.bare += std::ranges::all_of(cell, absl::ascii_isalpha) ? 1 : 0;
      column.bytes += cell.size();
    }
    return column;
  }

  bool HasRival() const {
    return columns_.size() > 1 && columns_[1].HoldsMolecules() &&
           columns_[1].named == columns_[0].named &&
           (width_ > columns_[1].place) && width_ > columns_[0].place &&
           std::ranges::any_of(rows_, [&](const Cells& cells) {
             const std::string_view other = CellAt(cells, columns_[1].place);
             return cells.size() == width_ && IsSmiles(other) &&
                    other != CellAt(cells, columns_[0].place);
           });
  }

  // As beside a column of their scaffolds' SMILES.
  bool HasLargerMolecules() const {
    return columns_.size() > 1 && columns_[1].HoldsMolecules() &&
           columns_[1].bytes > columns_[0].bytes;
  }

  // Whether the header has the ends of edges, and the cells bear it out.
  bool HasNamedEnds() const {
    const std::span<const Row> rows = preview_.rows();
    const std::vector<NamedEnds> pairs = FindNamedEnds(KeysOf(rows[0]));
    if (pairs.empty() || pairs[0].rank > NamedEnds::kPlain) return false;
    const NamedEnds& ends = pairs[0];
    return std::max(ends.source, ends.target) == 1 ||
           ColumnProfile(rows.subspan(1), ends.source)
                   .Shared(ColumnProfile(rows.subspan(1), ends.target)) > 0;
  }

  // Genes such as FOS and CCNC spell molecules too. But other names stand among
  // them or above them, or they come again at the edges' other end.
  bool MayBeVertices(const SmilesColumn& column) const {
    const std::span<const Row> rows = preview_.rows();
    const size_t above = std::ranges::count_if(
        rows.first(*column.first_row), [&](const Row& row) {
          return row.width >= width_ && !row[column.place].empty();
        });
    if (above > std::max<size_t>(column.rows, 2)) return true;
    if (column.bare == column.valid && column.valid < column.distinct &&
        2 * column.telling <= column.distinct)
      return true;
    if (rows.size() == 1 && width_ == 2 && column.bare == 1) return true;
    if (column.place > 1) return false;
    const ColumnProfile own(rows, column.place);
    std::set<std::string_view> shared;
    for (const Row& row : rows) {
      const std::string_view other = row[1 - column.place];
      if (row[0] != row[1] && IsSmiles(other) && own.distinct.contains(other))
        shared.insert(other);
    }
    return 5 * shared.size() >= own.distinct.size();
  }

  Evidence EvidenceOf(const SmilesColumn& column) const {
    if (column.named == 2 && column.rows > 0) return Evidence::kStrong;
    if (column.named == 2 && IsHeadedBy(column))
      return rows_[0].size() == 2 ? Evidence::kPossible : Evidence::kStrong;
    if (!column.HoldsMolecules()) return Evidence::kNone;
    if (HasNamedEnds() || (column.named == 0 && MayBeVertices(column)))
      return Evidence::kPossible;
    // Two first columns of molecules may be the ends of edges.
    if (HasRival()) {
      const bool are_first = std::max(column.place, columns_[1].place) == 1;
      return width_ > 3 || !are_first ? Evidence::kLikely : Evidence::kPossible;
    }
    // One chain of letters may be a gene's name.
    const bool is_slight =
        column.telling == 1 && column.bare == column.valid && width_ > 1;
    return column.named > 0 ||
                   (2 * column.telling >= column.distinct && !is_slight)
               ? Evidence::kStrong
               : Evidence::kLikely;
  }

  // As a vertex may be called "smiles" too.
  bool IsHeadedBy(const SmilesColumn& column) const {
    return NamesSmiles(CellAt(rows_[0], column.place)) == 2;
  }

  // Of the rows above the first molecule, the header is the one that names the
  // column, or else the first of the widest. Those before it are titles.
  void FindHeader(const SmilesColumn& column, const ImportOptions& options,
                  SmilesLayout& layout) const {
    const std::span<const Row> rows = preview_.rows();
    layout.header.clear();
    layout.width = width_.value_or(1);
    layout.first_line = rows.empty() ? 1 : rows[0].line;
    if (rows.empty() || options.table.header == false) return;
    const size_t above = std::max<size_t>(
        column.first_row.value_or(column.named > 0 ? rows.size() : 0),
        options.table.header ? 1 : 0);
    const auto merit = [&](const Row& row) {
      const bool has_chosen = std::ranges::any_of(row.cells, [&](auto cell) {
        return !cell.empty() && !IsNumber(cell) &&
               (cell == options.smiles_column || cell == options.name_column);
      });
      return std::tuple(has_chosen, NamesSmiles(row[column.place]),
                        !row[column.place].empty(),
                        std::min(row.width, layout.width));
    };
    const Row* best = nullptr;
    for (const Row& row : rows.first(above)) {
      if (best == nullptr || merit(row) > merit(*best)) best = &row;
    }
    for (const Row& row : preview_.comments()) {
      if (best == nullptr && row.line < rows[0].line &&
          row.cells.size() == layout.width &&
          (NamesSmiles(row[column.place]) > 0 || std::get<0>(merit(row)))) {
        best = &row;
      }
    }
    if (best == nullptr) return;
    if (!options.table.header && NamesSmiles((*best)[column.place]) == 0 &&
        above < rows.size() &&
        (best->width <= column.place ||
         (best->width == 1 && layout.width > 1) ||
         (layout.delimiter == kBlanks && best->width > layout.width))) {
      layout.first_line = rows[above].line;
      return;
    }
    layout.header.assign(best->cells.begin(), best->cells.end());
    layout.width = std::max(layout.header.size(), column.place + 1);
    layout.first_line = best->line + 1;
  }

  std::optional<size_t> FindName(const SmilesColumn& column,
                                 const SmilesLayout& layout) const {
    static const RE2 kName(".*(name|id)|title");
    for (size_t place = 0; place < layout.header.size(); ++place) {
      if (place != column.place &&
          RE2::FullMatch(ColumnKey(layout.header[place]), kName)) {
        return place;
      }
    }
    if (column.named == 2) return std::nullopt;
    if (layout.header.empty() && column.place == 0) return 1;
    // The first column that could tell the records apart.
    for (size_t place = 0; place < std::min<size_t>(layout.width, 3); ++place) {
      std::set<std::string_view> seen;
      const auto is_name = [&](const Cells& cells) {
        const std::string_view cell = CellAt(cells, place);
        return cells.size() > layout.width ||
               (seen.insert(cell).second &&
                LookOf(cell) != SmilesLook::kTelling &&
                !(IsNumber(cell) && cell.find('.') != std::string_view::npos));
      };
      if (place != column.place &&
          std::ranges::all_of(
              std::span(rows_).subspan(column.first_row.value_or(0)),
              is_name)) {
        return place;
      }
    }
    return std::nullopt;
  }

  Preview preview_;
  std::vector<Cells> rows_;
  std::optional<size_t> width_;        // Of the narrowest row with a molecule.
  std::vector<SmilesColumn> columns_;  // The best first.
};

}  // namespace

std::vector<std::string_view> CellsWithoutExtensions(const Row& row) {
  Cells cells;
  MakeRoom(cells, row.cells.size());
  bool is_within = false;
  for (std::string_view cell : row.cells) {
    // A script has kept the end of the line that it read.
    if (cell.ends_with('\n')) cell.remove_suffix(1);
    const size_t bar = cell.find('|');
    if (is_within) {
      is_within = bar == std::string_view::npos;
      continue;
    }
    const bool opens = bar != std::string_view::npos &&
                       (bar == 0 ? !cells.empty() && IsSmiles(cells.back())
                                 : cell[bar - 1] == ' ' &&
                                       IsSmiles(Trimmed(cell.substr(0, bar))));
    is_within = opens && cell.rfind('|') == bar;
    if (!opens || bar > 0)
      cells.push_back(opens ? Trimmed(cell.substr(0, bar)) : cell);
  }
  return cells;
}

size_t PlaceOfSmiles(std::span<const std::string_view> cells, size_t column,
                     size_t width) {
  if (column == 0 || column >= width || cells.size() <= width) return column;
  const size_t moved = column + cells.size() - width;
  const auto size = [&](size_t place) {
    return IsSmiles(cells[place]) ? cells[place].size() : 0;
  };
  return size(moved) > size(column) ? moved : column;
}

absl::StatusOr<SmilesLayout> FindSmilesLayout(const Text& text,
                                              const ImportOptions& options) {
  if (text.delimiter || !options.table.delimiter.empty()) {
    return Split(text, std::string_view(options.table.delimiter))
        .Layout(text, options);
  }
  // In a tie the first wins, being less likely to stand within a name.
  std::unique_ptr<Split> best;
  for (const char delimiter : {'\t', ';', ',', kBlanks, '|'}) {
    if (delimiter != kBlanks &&
        text.Start().find(delimiter) == std::string_view::npos) {
      continue;
    }
    auto split = std::make_unique<Split>(text, delimiter);
    if (best == nullptr || split->fit() > best->fit()) best = std::move(split);
  }
  return best->Layout(text, options);
}

}  // namespace lode
