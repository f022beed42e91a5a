#include "core/io/graphs/edge_evidence.h"

#include <algorithm>
#include <set>
#include <utility>

#include "core/graph/names.h"
#include "core/io/table/profile.h"

namespace lode {
namespace {

using SomeRows = std::span<const Row>;

// Ends further right than this are found by their names or not at all.
constexpr size_t kColumnsToTry = 10;

size_t CountLoops(SomeRows rows, size_t a, size_t b) {
  return std::ranges::count_if(
      rows, [&](const Row& row) { return row[a] == row[b]; });
}

// Whether two columns draw on one stock of names. Small numbers are in any two
// columns, so it takes more of those.
bool AreKindred(SomeRows rows, size_t a, size_t b) {
  const ColumnProfile one(rows, a);
  const ColumnProfile other(rows, b);
  const size_t fewer = std::min(one.distinct.size(), other.distinct.size());
  const size_t shared = one.Shared(other);
  const bool are_text = one.IsText() && other.IsText();
  const bool are_numbers = one.Mostly(one.wholes) && other.Mostly(other.wholes);
  return (are_text || (are_numbers && fewer >= 12)) && shared > 0 &&
         10 * shared >= fewer &&
         one.distinct.size() + other.distinct.size() - shared >= 3 &&
         2 * CountLoops(rows, a, b) < rows.size();
}

size_t CountPairs(SomeRows rows, size_t a, size_t b) {
  std::set<std::pair<std::string_view, std::string_view>> pairs;
  for (const Row& row : rows) pairs.emplace(row[a], row[b]);
  return pairs.size();
}

// Such as the "(1" and "2)" of a list that Python has printed.
bool AreHalves(std::string_view first, std::string_view second) {
  return (first.starts_with('(') && !first.ends_with(')') &&
          second.ends_with(')')) ||
         (first.starts_with('[') && !first.ends_with(']') &&
          second.ends_with(']'));
}

std::optional<std::pair<size_t, size_t>> FindKindred(SomeRows rows,
                                                     size_t first) {
  for (size_t b = first + 2; b < first + kColumnsToTry; ++b) {
    for (size_t a = first; a < b; ++a) {
      if (AreKindred(rows, a, b)) return std::pair(a, b);
    }
  }
  return std::nullopt;
}

}  // namespace

bool IsRelationColumn(SomeRows rows, size_t column) {
  const ColumnProfile before(rows, column - 1);
  const ColumnProfile middle(rows, column);
  const ColumnProfile after(rows, column + 1);
  return middle.wholes + middle.fractions == 0 &&
         2 * middle.distinct.size() <= rows.size() + 1 &&
         (!middle.distinct.empty() || middle.Mostly(middle.dashes)) &&
         middle.Shared(before) + middle.Shared(after) == 0 &&
         AreKindred(rows, column - 1, column + 1);
}

std::optional<FoundEnds> FindEnds(std::span<const std::string> keys,
                                  SomeRows rows, size_t first) {
  const ColumnProfile one(rows, first);
  const ColumnProfile two(rows, first + 1);
  const bool can_be_first = one.CanName() && two.CanName();
  const bool share_names = one.Shared(two) > 0;

  constexpr size_t kPairsToTry = 50;
  std::vector<NamedEnds> pairs = FindNamedEnds(keys);
  pairs.resize(std::min(pairs.size(), kPairsToTry));
  std::optional<FoundEnds> sparse;
  for (const NamedEnds& named : pairs) {
    const ColumnProfile source(rows, named.source);
    const ColumnProfile target(rows, named.target);
    FoundEnds found = {named.source, named.target, named};
    if (4 * std::max(source.dashes, target.dashes) > rows.size()) {
      if (!sparse && named.rank < NamedEnds::kPaired) sparse = found;
      continue;
    }
    if (named.rank <= NamedEnds::kPlain) return found;
    const bool is_apart = std::min(named.source, named.target) > first + 1;
    const auto is_measure = [](const ColumnProfile& column) {
      return column.Mostly(column.fractions + column.times + column.missing);
    };
    if (is_measure(source) || is_measure(target) ||
        (is_apart && can_be_first && share_names) ||
        (named.rank == NamedEnds::kPaired &&
         (can_be_first || source.Shared(target) == 0 ||
          (is_apart && share_names)))) {
      continue;
    }
    const bool is_vague = named.rank == NamedEnds::kPaired &&
                          keys[named.source] != "i" &&
                          keys[named.source] != "u";
    found.is_doubtful = (is_apart && can_be_first && !sparse) ||
                        (is_vague && named.source != first);
    return found;
  }
  if (sparse) return sparse;

  if (share_names) return std::nullopt;
  if (IsRelationColumn(rows, first + 1))
    return FoundEnds{first, first + 2, {}, true};
  // As a gene's symbol and its id do, each always comes with the other.
  const size_t edges = CountPairs(rows, first, first + 1);
  const bool are_aliases = edges < rows.size() &&
                           edges == one.distinct.size() &&
                           edges == two.distinct.size();
  const auto kindred =
      can_be_first && !are_aliases ? std::nullopt : FindKindred(rows, first);
  if (!kindred || !(ColumnProfile(rows, kindred->first).IsText() ||
                    one.Mostly(one.fractions + one.times)))
    return std::nullopt;
  return FoundEnds{kindred->first, kindred->second, {}, true};
}

std::optional<FoundEnds> FindEndsBesideConstant(const Text& text,
                                                char delimiter, SomeRows rows,
                                                size_t first) {
  if (rows.size() < 4 || rows[0].width < first + 3) return std::nullopt;
  const size_t constant =
      ColumnProfile(rows, first).distinct.size() == 1 ? first : first + 1;
  const FoundEnds ends = {
      constant == first ? first + 1 : first, first + 2, {}, true};
  NameInterner sources;
  NameInterner targets;
  uint64_t count = 0;
  const absl::Status status =
      RowReader(text, delimiter).ForEach([&](const Row& row) {
        if (row.commented || row.line < rows[0].line) return absl::OkStatus();
        if (row[constant] != rows[0][constant]) return absl::AbortedError("");
        sources.Intern(row[ends.source]);
        targets.Intern(row[ends.target]);
        ++count;
        return absl::OkStatus();
      });
  // The rival is a star, which names each of its leaves once.
  if (!status.ok() || sources.size() == count) return std::nullopt;
  const size_t shared = std::ranges::count_if(
      sources.Names(),
      [&](std::string_view name) { return targets.Find(name).has_value(); });
  if (shared < 2 || 2 * shared < std::max(sources.size(), targets.size()))
    return std::nullopt;
  return ends;
}

std::optional<std::string> DoubtOfEnds(SomeRows rows, size_t source,
                                       size_t target,
                                       std::span<const size_t> used) {
  if (rows.empty()) return std::nullopt;
  const ColumnProfile one(rows, source);
  const ColumnProfile two(rows, target);
  const bool share_names = one.Shared(two) > 0;
  const auto is_spare = [&](size_t column) {
    return !rows[0][column].empty() && std::ranges::count(used, column) == 0;
  };
  const size_t next = std::max(source, target) + 1;
  for (const auto& [column, profile] :
       {std::pair(source, &one), {target, &two}}) {
    if (profile->Mostly(profile->missing))
      return fmt::format("column {} is mostly missing", column + 1);
    if (profile->Mostly(profile->fractions + profile->times) && !share_names)
      return fmt::format("column {} holds measures or times", column + 1);
  }
  if (rows.size() >= 4 && 2 * CountLoops(rows, source, target) > rows.size())
    return "most rows have the same in both";
  if (std::ranges::all_of(rows, [&](const Row& row) {
        return AreHalves(row[source], row[target]);
      }))
    return "their brackets were read as parts of the names";
  constexpr size_t kManyRows = 20;
  if (rows.size() >= kManyRows && one.counts_rows &&
      4 * two.distinct.size() < rows.size())
    return fmt::format("column {} numbers the rows, as in a table of labels",
                       source + 1);
  if (!is_spare(next)) return std::nullopt;
  if (!IsNumber(rows[0][next])) {
    const ColumnProfile notes(rows, next);
    const bool are_notes = AreKindred(rows, source, target) &&
                           notes.Shared(one) + notes.Shared(two) == 0 &&
                           2 * notes.distinct.size() <= rows.size();
    if (!are_notes) return "more text follows";
  }
  if (rows[0].width > next + 2 && rows.size() < rows[0].width &&
      std::ranges::all_of(rows[0].cells, IsWhole))
    return "the table of numbers is wider than it is long";
  if (one.counts_rows && !two.counts_rows && rows.size() >= 4 &&
      IsWhole(rows[0][next])) {
    return fmt::format("column {} numbers the rows", source + 1);
  }
  if (const auto other =
          share_names ? std::nullopt : FindKindred(rows, source)) {
    return fmt::format("columns {} and {} have names in common, and these none",
                       other->first + 1, other->second + 1);
  }
  if (3 * CountPairs(rows, source, target) < rows.size())
    return "most rows repeat an edge";
  return std::nullopt;
}

// Vertices are numbered as they come, so a new one has the next number.
void StarWatch::Note(VertexId source, VertexId target) {
  ++edges_;
  const bool is_leaf =
      source == is_source_.size() && (target >= source || !is_source_[target]);
  others_ += is_leaf ? 0 : 1;
  is_source_.resize(
      std::max<size_t>(is_source_.size(), std::max(source, target) + 1));
  is_source_[source] = true;
}

}  // namespace lode
