#include "core/io/table/table.h"

#include <algorithm>
#include <map>

#include <absl/strings/ascii.h>
#include <fmt/format.h>
#include <re2/re2.h>

#include "base/afford.h"
#include "base/words.h"
#include "core/io/bytes/limits.h"
#include "core/io/table/columns.h"
#include "core/io/table/delimiter.h"
#include "core/io/table/numbers.h"
#include "core/io/table/profile.h"

namespace lode {
namespace {

constexpr size_t kSampleRows = 100;
constexpr size_t kMaxTitleRows = 60;

using Sample = std::span<const Row>;

// A row with "%" against a name that comes again below is data.
bool IsComment(const Row& row, Sample sample) {
  if (row.commented || row[0] == "%" || row[0].starts_with("% ")) return true;
  return IsPercentComment(row) &&
         std::ranges::none_of(sample, [&](const Row& other) {
           return !IsPercentComment(other) && other.width == row.width &&
                  other[1] == row[0];
         });
}

size_t CommonestWidth(Sample rows) {
  std::map<size_t, size_t> counts = {{0, 0}};
  for (const Row& row : rows) counts[row.width] += row.commented ? 0 : 1;
  return std::ranges::max_element(counts, {},
                                  [](const auto& entry) {
                                    return std::pair(entry.second, entry.first);
                                  })
      ->first;
}

// Whether the rows are numbered in their first cell.
bool IsIndexed(Sample data) {
  std::optional<uint32_t> last;
  for (const Row& row : data) {
    if (row.commented) continue;
    const std::optional<uint32_t> number = AsCount(row[0]);
    if (!number || (last ? *number != *last + 1 : *number > 1)) return false;
    last = number;
  }
  return last.has_value();
}

// Whether each row is a name and then `count` numbers.
bool AreNamedNumbers(Sample data, size_t count) {
  return data.size() > 1 && std::ranges::all_of(data, [&](const Row& row) {
           return row.commented ||
                  (row.cells.size() == count + 1 && !IsNumber(row[0]) &&
                   std::ranges::all_of(std::span(row.cells).subspan(1),
                                       [](std::string_view cell) {
                                         return IsNumber(cell) ||
                                                IsMissing(cell) ||
                                                AsInfinity(cell);
                                       }));
         });
}

// Whether a word heads a column of numbers. One word among numeric names proves
// little, so in the first two columns it takes two, unless the rows are
// numbered.
bool HeadsNumbers(const Row& first, Sample data) {
  size_t evidence = 0;
  for (size_t column = 0; column < first.width; ++column) {
    const std::string key = ColumnKey(first[column]);
    const bool word = !key.empty() && !IsNumber(first[column]) && key != "na" &&
                      key != "nan" && key != "null" && key != "inf";
    if (word && std::ranges::all_of(data, [&](const Row& row) {
          return row.commented || IsNumber(row[column]);
        })) {
      const bool heads_index =
          column == 0 && first.width > 2 && data.size() > 2 && IsIndexed(data);
      evidence += column < 2 && !heads_index ? 1 : 2;
    }
  }
  return evidence >= 2 && CommonestWidth(data) > 0;
}

// Whether rows that would be titles have names that the rows below have too.
bool LooksLikeData(Sample above, Sample below) {
  return std::ranges::any_of(above, [&](const Row& title) {
    return title.width > 1 && !IsComment(title, below) &&
           std::ranges::any_of(below, [&](const Row& row) {
             const auto recurs = [&](std::string_view cell) {
               return !cell.empty() && (cell == row[0] || cell == row[1]);
             };
             return recurs(title[0]) || recurs(title[1]);
           });
  });
}

// Whether the row has the names that the user chose, if there are any.
bool HasChosenNames(const Row& row, std::span<const ColumnRole> roles) {
  const std::vector<std::string> keys = KeysOf(row);
  return std::ranges::any_of(roles, [&](const ColumnRole& role) {
    return !role.chosen.empty() && !AsCount(role.chosen) &&
           std::ranges::count(keys, ColumnKey(role.chosen)) > 0;
  });
}

}  // namespace

std::string ColumnKey(std::string_view name) {
  std::string key = Lower(name);
  std::erase_if(key, [](unsigned char byte) {
    return byte < 0x80 && !absl::ascii_isalnum(byte);
  });
  return key;
}

std::optional<size_t> FindKey(std::span<const std::string> keys,
                              const RE2& pattern) {
  const auto found = std::ranges::find_if(keys, [&](const std::string& key) {
    return RE2::FullMatch(key, pattern);
  });
  if (found == keys.end()) return std::nullopt;
  return found - keys.begin();
}

bool IsEdgeLabelKey(const std::string& key) {
  return key == "label" || key == "interaction";
}

bool IsWeightKey(const std::string& key) {
  return key == "weight" || key == "score" || key == "combinedscore";
}

absl::Status AddItems(const Text& text, const Row& row, size_t column,
                      std::string_view separator, VertexId vertex,
                      GraphBuilder& graph) {
  const auto add = [&](std::string_view item) {
    if (item.size() > kMaxNameBytes) return NameIn(text, row, column).status();
    if (!item.empty()) graph.AddItem(vertex, item);
    return absl::OkStatus();
  };
  LODE_RETURN_IF_ERROR(text.CheckCell(row.line, row[column]));
  if (separator.empty()) return add(row[column]);
  for (const std::string_view item : SplitItems(row[column], separator))
    LODE_RETURN_IF_ERROR(add(item));
  return absl::OkStatus();
}

absl::StatusOr<std::string_view> NameIn(const Text& text, const Row& row,
                                        size_t column) {
  LODE_RETURN_IF_ERROR(text.CheckCell(row.line, row[column]));
  if (row[column].size() <= kMaxNameBytes) return row[column];
  return text.ErrorAt(row.line, "column {} passes the limit of {} for a name",
                      column + 1, Counted(kMaxNameBytes, "byte"));
}

absl::StatusOr<Table> Table::Open(Text& text, const Request& request) {
  LODE_ASSIGN_OR_RETURN(
      const char delimiter,
      ChooseDelimiter(text, request.options.delimiter,
                      fmt::format("{}delimiter", request.prefix)));
  Table table(text, delimiter, request.prefix);
  RowReader reader(text, delimiter);
  table.is_ragged_ = request.is_ragged;
  const std::vector<Row> sample = reader.Sample(kSampleRows);
  table.FindHeader(sample, request);
  for (const Row& row : sample) {
    if (row.commented || row.line < table.first_line_) continue;
    table.starts_.push_back({std::string(row[0]), std::string(row[1])});
  }
  if (!text.delimiter) {
    text.Detail("split at {}", delimiter == '\t' ? "tabs"
                               : delimiter == kBlanks
                                   ? "spaces"
                                   : Quoted({&delimiter, 1}));
  }
  text.Detail("{}", table.header_.empty() ? "no header" : "a header");
  return table;
}

void Table::FindHeader(Sample sample, const Request& request) {
  width_ = CommonestWidth(sample);
  const auto first = std::ranges::find_if(sample, [&](const Row& row) {
    return !IsComment(row, sample) &&
           (row.width > 1 || width_ <= 1 || is_ragged_);
  });
  if (first == sample.end()) return;
  first_line_ = first->line;

  const auto named = [&](const Row& row) {
    return row.width > 1 && (request.recognizes(row, KeysOf(row)) ||
                             HasChosenNames(row, request.roles));
  };
  const auto take = [&](Sample::iterator row) {
    SetHeader(*row, {row + 1, sample.end()});
  };
  if (request.options.header != false) {
    const auto last =
        first + std::min<ptrdiff_t>(sample.end() - first, kMaxTitleRows);
    const auto found = std::find_if(first, last, [&](const Row& row) {
      return !row.commented && named(row);
    });
    const Sample below(first + 1, sample.end());
    if (found == first) {
      take(first);
      header_is_guess_ =
          !request.options.header && !HasChosenNames(*first, request.roles);
    } else if (first != sample.begin() && first[-1].commented &&
               (first[-1].width == width_ ||
                first[-1].width == first->cells.size()) &&
               named(first[-1])) {
      take(first - 1);
    } else if (found != last &&
               !LooksLikeData({first, found}, {found, sample.end()})) {
      take(found);
      text_->Warn(
          "the header is on line {}, and the rows above it were skipped; if it "
          "is data, give `no_{}header`",
          found->line, prefix_);
    } else if (request.options.header ||
               (request.may_head && request.may_head(*first)) ||
               (!is_ragged_ && HeadsNumbers(*first, below)) ||
               ((*first)[0].empty() && !below.empty() &&
                !below[0][0].empty())) {
      take(first);
      header_is_guess_ = !request.options.header && !(*first)[0].empty();
    }
  }
  const auto percent = std::find_if(sample.begin(), first, [&](const Row& row) {
    return !row.commented && row.width == width_ && IsPercentComment(row) &&
           row[0] != "%" && !row[0].starts_with("% ") &&
           !IsNumber(row[0].substr(1));
  });
  if (header_.empty() && percent != first) {
    text_->Warn(
        "line {} was skipped as a comment for starting with % (quote "
        "such a name to keep it)",
        percent->line);
  }
  const auto title =
      std::find_if_not(sample.begin(), first,
                       [&](const Row& row) { return IsComment(row, sample); });
  if (header_.empty() && title != first) {
    text_->Warn("line {}, {}, has one cell, and was skipped as a title",
                title->line, Quoted((*title)[0]));
  }
}

void Table::SetHeader(const Row& row, Sample data) {
  Afford(row.cells.size() * sizeof(std::string));
  header_.assign(row.cells.begin(), row.cells.end());
  keys_ = KeysOf(row);
  const size_t data_width = CommonestWidth(data);
  // R names no column for the rows' names. Between commas, a cell too many
  // may come of a decimal comma.
  if (!is_ragged_ && data_width == header_.size() + 1 &&
      (row.quoted || IsIndexed(data) ||
       (delimiter_ != ',' && AreNamedNumbers(data, header_.size())))) {
    header_.insert(header_.begin(), "");
    keys_.insert(keys_.begin(), "");
  }
  while (header_.size() > data_width && header_.back().empty()) {
    header_.pop_back();
  }
  keys_.resize(header_.size());
  width_ = header_.size();
  first_line_ = row.line + 1;
}

size_t Table::first_column() const {
  return keys_.size() > 2 && (keys_[0].empty() || keys_[0] == "unnamed0") ? 1
                                                                          : 0;
}

absl::StatusOr<std::optional<size_t>> Table::Find(
    const ColumnRole& role) const {
  return FindColumn(*text_, role, header_, width_);
}

// As files that were joined do.
bool Table::RepeatsHeader(const Row& row) const {
  return !header_.empty() && row[0] == header_[0] && row.width <= width_ &&
         std::ranges::equal(std::span(row.cells).first(row.width),
                            std::span(header_).first(row.width)) &&
         row.width > 1;
}

// One reading of all the rows, with what is odd about them.
class Table::Pass {
 public:
  using Visit = absl::FunctionRef<absl::Status(const Row&)>;

  explicit Pass(const Table& table) : table_(table), text_(*table.text_) {}

  absl::Status Read(const Row& row, Visit visit) {
    const size_t width = table_.width_;
    if (row.line < table_.first_line_ || table_.RepeatsHeader(row))
      return absl::OkStatus();
    if (row.commented) {
      if (row.width == width) hidden_.Add(row.line);
      return absl::OkStatus();
    }
    if (row.width > width && !table_.is_ragged_) {
      wide_.Add(row.line);
      if (!table_.header_.empty()) {
        return text_.ErrorAt(
            row.line,
            "the row has {} cells and the header {}; quote any cell that holds "
            "the delimiter, or give `{}delimiter`",
            row.width, width, table_.prefix_);
      }
    }
    if (row.cells.size() < table_.header_.size() && full_line_ > 0 &&
        row.line > full_line_ + 1 && !table_.is_ragged_) {
      breaks_.Add(row.line);
    }
    Count(1, row.line, row.cells.size() >= width);
    return visit(row);
  }

  // Whether Read() would just count it as full, and visit it.
  bool IsRegular(const Row& row) const {
    return !row.commented && row.width <= table_.width_ &&
           row.cells.size() >= table_.width_ && !table_.RepeatsHeader(row);
  }

  void Count(uint64_t rows, uint64_t last_line, bool are_full) {
    full_line_ = are_full && (count_ == 0 || full_line_ > 0) ? last_line : 0;
    count_ += rows;
  }

  absl::Status Finish(const RowReader& reader) {
    if (count_ == 0)
      return text_.Error("the table is empty: it has no data rows");
    if (breaks_.count > 0) {
      text_.Warn(
          "line {} follows a gap and has fewer cells, but was read on; if "
          "another table starts there, cut it off",
          breaks_.first_line);
    }
    text_.WarnOf(hidden_, "row",
                 "skipped for starting with # (quote such a name to keep it)");
    text_.WarnOf(
        wide_, "row",
        "with more cells than most (quote a name that holds the delimiter)");
    text_.WarnOf(reader.long_rows(), "row", "with a line break inside quotes");
    return absl::OkStatus();
  }

 private:
  const Table& table_;
  Text& text_;
  uint64_t count_ = 0;
  uint64_t full_line_ = 0;  // The last, while all rows have had all cells.
  Occurrences hidden_;
  Occurrences wide_;
  Occurrences breaks_;
};

absl::Status Table::ForEachRow(Pass::Visit visit) {
  RowReader reader(*text_, delimiter_);
  Pass pass(*this);
  LODE_RETURN_IF_ERROR(
      reader.ForEach([&](const Row& row) { return pass.Read(row, visit); }));
  return pass.Finish(reader);
}

absl::Status Table::ForEachRunOrRow(const ColumnPair& columns, TakeRun take,
                                    Pass::Visit visit) {
  if (!text_->void_marks.empty()) return ForEachRow(visit);
  RowReader reader(*text_, delimiter_);
  Pass pass(*this);
  const auto read = [&](const Row& row) { return pass.Read(row, visit); };
  while (reader.line() <= first_line_ && !reader.is_at_end())
    LODE_RETURN_IF_ERROR(reader.ForEachBefore(reader.offset() + 1, read));
  LODE_RETURN_IF_ERROR(lode::ForEachRunOrRow(
      *text_, delimiter_, reader, columns,
      [&](const Row& row) { return pass.IsRegular(row); },
      [&](const PairRun& run) {
        if (!take(run)) return false;
        pass.Count(run.size(), run.line + run.size() - 1, true);
        return true;
      },
      read));
  return pass.Finish(reader);
}

}  // namespace lode
