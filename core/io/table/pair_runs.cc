// How a row reads depends only on where it starts. So a thread may start at any
// line, though that could lie within quotes: a run counts only if the reader,
// going through the text in order, comes to exactly its start. All else, such
// as each error, the reader finds by itself.

#include "core/io/table/pair_runs.h"

#include <algorithm>
#include <optional>
#include <vector>

#include "base/afford.h"
#include "core/io/bytes/limits.h"
#include "core/search/parallel.h"

namespace lode {
namespace {

constexpr size_t kStretchBytes = size_t{32} << 10;
constexpr size_t kStretchesForThread = 16;
constexpr size_t kMostStretches = 256;

bool IsUnremarkable(std::string_view name) {
  if (name.empty() || name.size() > kMaxNameBytes) return false;
  if (name.size() == 1) return name[0] != '-';
  static constexpr std::array<bool, 256> kStartsMark = [] {
    std::array<bool, 256> starts = {};
    for (const std::string_view mark : kMissingMarks)
      starts[static_cast<unsigned char>(mark[0])] = true;
    return starts;
  }();
  return !kStartsMark[static_cast<unsigned char>(name[0])] ||
         std::ranges::count(kMissingMarks, name) == 0;
}

// Some whole lines, and the runs in them.
class alignas(128) Stretch {
 public:
  struct Run {
    size_t start;  // In the text, as is its end.
    size_t end;
    size_t first_row;
    size_t row_count;
  };

  void Read(const Text& text, char delimiter, std::string_view lines,
            const ColumnPair& columns,
            absl::FunctionRef<bool(const Row&)> is_regular) {
    runs_.clear();
    for (std::vector<std::string_view>& names : names_) names.clear();
    // A very long line is not worth reading twice.
    if (lines.size() > 2 * kStretchBytes) return;
    RowReader& reader = reader_.emplace(text, delimiter, lines);
    for (Row row;;) {
      const size_t start = reader.offset();
      const uint64_t line = reader.line();
      if (!reader.Read(row).value_or(false) || reader.met_open_quote()) break;
      const std::string_view first = row[columns[0].column];
      const std::string_view second = row[columns[1].column];
      if (reader.line() != line + 1 || !IsUnremarkable(first) ||
          !IsUnremarkable(second) || !is_regular(row)) {
        continue;
      }
      if (runs_.empty() || runs_.back().end != start)
        Append(runs_, {start, start, names_[0].size(), 0});
      runs_.back().end = reader.offset();
      ++runs_.back().row_count;
      names_[0].push_back(first);
      names_[1].push_back(second);
    }
    for (size_t side = 0; side < columns.size(); ++side) {
      numbers_[side].resize(names_[side].size());
      columns[side].known.FindAll(names_[side], numbers_[side]);
    }
  }

  const std::vector<Run>& runs() const { return runs_; }

  PairRun RowsOf(const Run& run, uint64_t line) const {
    const auto part = [&](const auto& all) {
      return std::span(all).subspan(run.first_row, run.row_count);
    };
    return {line,
            {part(names_[0]), part(names_[1])},
            {part(numbers_[0]), part(numbers_[1])}};
  }

 private:
  std::optional<RowReader> reader_;  // Holds the cells that it has rewritten.
  std::vector<Run> runs_;
  std::array<std::vector<std::string_view>, 2> names_;
  std::array<std::vector<uint32_t>, 2> numbers_;
};

}  // namespace

absl::Status ForEachRunOrRow(
    const Text& text, char delimiter, RowReader& reader,
    const ColumnPair& columns, absl::FunctionRef<bool(const Row&)> is_regular,
    TakeRun take, absl::FunctionRef<absl::Status(const Row&)> visit) {
  const std::string_view content = text.content;
  // A stretch's rows take ten times its bytes, so a small text has few at once.
  std::vector<Stretch> stretches(
      std::min({kStretchesForThread * WorkerCount(), kMostStretches,
                1 + content.size() / (64 * kStretchBytes)}));
  std::vector<std::string_view> parts;
  while (!reader.is_at_end()) {
    parts.clear();
    size_t end = reader.offset();
    while (parts.size() < stretches.size() && end < content.size()) {
      const size_t start = end;
      end = std::min(content.find('\n', start + kStretchBytes),
                     content.size() - 1) +
            1;
      parts.push_back(content.substr(start, end - start));
    }
    ParallelFor(parts.size(), [&](size_t i) {
      stretches[i].Read(text, delimiter, parts[i], columns, is_regular);
    });
    for (const Stretch& stretch : std::span(stretches).first(parts.size())) {
      for (const Stretch::Run& run : stretch.runs()) {
        LODE_RETURN_IF_ERROR(reader.ForEachBefore(run.start, visit));
        if (reader.offset() == run.start &&
            take(stretch.RowsOf(run, reader.line()))) {
          reader.Skip(run.end - run.start, run.row_count);
        }
      }
    }
    LODE_RETURN_IF_ERROR(reader.ForEachBefore(end, visit));
    if (!reader.is_at_end()) LODE_RETURN_IF_ERROR(text.Reached(end));
  }
  return absl::OkStatus();
}

}  // namespace lode
