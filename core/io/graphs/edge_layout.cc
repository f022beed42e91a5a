#include "core/io/graphs/edge_layout.h"

#include <algorithm>
#include <vector>

#include <re2/re2.h>

#include "base/words.h"
#include "core/io/graphs/edge_cells.h"
#include "core/io/graphs/edge_evidence.h"
#include "core/io/table/columns.h"
#include "core/io/table/profile.h"

namespace lode {
namespace {

enum Role : uint8_t { kSource, kTarget, kLabel, kWeight, kTime, kRoleCount };

bool IsTimeKey(const std::string& key) {
  return key == "time" || key == "timestamp" || key == "date" ||
         key == "datetime" || key == "t";
}

bool IsConfidenceKey(const std::string& key) {
  return key == "confidence" || key.starts_with("confidencevalue") ||
         key == "confidencescore";
}

class LayoutFinder {
 public:
  LayoutFinder(Text& text, const Table& table, const Preview& preview,
               const ImportOptions& options)
      : text_(text),
        table_(table),
        options_(options),
        roles_(EdgeRoles(options)),
        rows_(preview.RowsAfter(table.header_line())) {}

  absl::StatusOr<EdgeLayout> Find() {
    FindDict();
    for (size_t role = 0; role < kRoleCount; ++role) {
      if (role >= kLabel && IsInDict(roles_[role].chosen)) {
        keys_[role] = roles_[role].chosen;
      } else {
        LODE_ASSIGN_OR_RETURN(columns_[role], table_.Find(roles_[role]));
      }
    }
    const bool is_chosen = columns_[kSource] || columns_[kTarget];
    if (columns_[kSource] && columns_[kSource] == columns_[kTarget])
      return text_.Error("`source_column` and `target_column` are the same");
    const bool is_known = TakeDatabaseColumns();
    const std::optional<FoundEnds> found =
        is_known ? std::nullopt : TakeFoundEnds(is_chosen);
    TakeNamedValues();
    layout_.is_by_place = !is_known && !found && !columns_[kTarget];
    if (!is_chosen && !found && TakeJoinedEnds()) layout_.is_by_place = false;
    for (size_t column = table_.first_column();
         !columns_[kSource] || !columns_[kTarget]; ++column) {
      Offer(kSource, column);
      Offer(kTarget, column);
    }
    layout_.source = *columns_[kSource];
    layout_.target = *columns_[kTarget];
    layout_.label = FieldOf(kLabel);
    layout_.weight = FieldOf(kWeight);
    layout_.time = FieldOf(kTime);
    if (options_.min_weight && !layout_.weight)
      return text_.Error("`min_weight` needs `weight_column`");
    if (!options_.frame.empty() && !layout_.time)
      return text_.Error("`frame` needs `time_column`");
    if (columns_[kWeight])
      layout_.score_name = ChooseScoreName(rows_, *columns_[kWeight]);
    layout_.dash_is_missing = IsDashMissing();
    if (found && found->is_doubtful && !is_chosen) {
      WarnOfEnds("as they look more like vertices than the first two");
    } else if (layout_.is_by_place) {
      CheckEnds();
    }
    return layout_;
  }

 private:
  void Offer(Role role, size_t column) {
    if (!columns_[role] && keys_[role].empty() &&
        std::ranges::count(columns_, std::optional(column)) == 0) {
      columns_[role] = column;
    }
  }

  std::optional<EdgeField> FieldOf(Role role) const {
    if (!keys_[role].empty()) return EdgeField{*layout_.dict, keys_[role]};
    if (!columns_[role]) return std::nullopt;
    return EdgeField{*columns_[role]};
  }

  void FindDict() {
    const auto ends_in_dict = [](const Row& row) {
      return row.width > 2 && IsDict(row[row.width - 1]);
    };
    if (table_.header().empty() && !rows_.empty() &&
        std::ranges::all_of(rows_, ends_in_dict)) {
      layout_.dict = options_.source_column.empty() ? 2 : rows_[0].width - 1;
    }
  }

  bool IsInDict(std::string_view key) const {
    return layout_.dict && !key.empty() && !AsCount(key) &&
           text_.content.find(key) != std::string::npos;
  }

  // The layouts that say what they are, and name no columns. Returns whether
  // the ends are the first two.
  bool TakeDatabaseColumns() {
    if (rows_.empty()) return false;
    constexpr size_t kMitabMethod = 6;
    constexpr size_t kMitabConfidence = 14;
    constexpr size_t kMitabNegative = 35;
    const bool is_mitab =
        rows_[0].width > kMitabConfidence &&
        Lower(rows_[0][kMitabMethod]).find("mi:") != std::string::npos;
    const Table::Keys keys = table_.keys();
    if (is_mitab && (keys.empty() || (keys.size() > kMitabNegative &&
                                      keys[kMitabNegative] == "negative")))
      layout_.denial = kMitabNegative;
    if (!keys.empty()) return false;
    if (is_mitab) {
      if (options_.min_weight) Offer(kWeight, kMitabConfidence);
      return true;
    }
    const std::string konect = KonectKind(text_);
    if (konect.empty()) return false;
    layout_.is_bipartite = konect == "bip";
    if (options_.min_weight && table_.width() > 2) Offer(kWeight, 2);
    if (!options_.frame.empty() && table_.width() > 3) Offer(kTime, 3);
    return true;
  }

  std::optional<FoundEnds> TakeFoundEnds(bool is_chosen) {
    std::optional<FoundEnds> found =
        FindEnds(table_.keys(), rows_, table_.first_column());
    if (!found && !is_chosen && !columns_[kLabel] && !columns_[kWeight] &&
        !columns_[kTime])
      found = FindEndsBesideConstant(text_, table_.delimiter(), rows_,
                                     table_.first_column());
    // One chosen end goes with a plainly named one, and with no guess.
    if (!found || (is_chosen &&
                   (!found->named || found->named->rank > NamedEnds::kPlain) &&
                   columns_[kSource] != found->source &&
                   columns_[kTarget] != found->target)) {
      return std::nullopt;
    }
    Offer(kSource, found->source);
    Offer(kTarget, found->target);
    layout_.named = found->named;
    const bool is_plain =
        found->named && found->named->rank <= NamedEnds::kPlain;
    if (!is_plain && !is_chosen && found->target == found->source + 2 &&
        IsRelation(found->source + 1)) {
      Offer(kLabel, found->source + 1);
    }
    return found;
  }

  bool IsRelation(size_t column) const {
    if (column < table_.keys().size()) {
      const std::string& key = table_.keys()[column];
      if (key == "predicate" || key.starts_with("relation") ||
          key.starts_with("interaction")) {
        return true;
      }
    }
    return IsRelationColumn(rows_, column);
  }

  void TakeNamedValues() {
    const Table::Keys keys = table_.keys();
    for (size_t column = 0; column < keys.size(); ++column) {
      if (IsEdgeLabelKey(keys[column])) Offer(kLabel, column);
      if (options_.min_weight && IsWeightKey(keys[column]))
        Offer(kWeight, column);
      if (!options_.frame.empty() && IsTimeKey(keys[column]))
        Offer(kTime, column);
    }
    for (size_t column = 0; column < keys.size(); ++column) {
      if (options_.min_weight && IsConfidenceKey(keys[column]))
        Offer(kWeight, column);
    }
    const auto offer_key = [&](Role role, std::string_view key) {
      if (!columns_[role] && keys_[role].empty() &&
          IsInDict(fmt::format("'{}':", key))) {
        keys_[role] = key;
      }
    };
    if (options_.min_weight) {
      for (const char* key : {"weight", "score"}) offer_key(kWeight, key);
    }
    if (!options_.frame.empty()) {
      for (const char* key : {"time", "timestamp"}) offer_key(kTime, key);
    }
  }

  // Cytoscape's table has no column for either end.
  bool TakeJoinedEnds() {
    const Table::Keys keys = table_.keys();
    const size_t relation =
        std::ranges::find_if(keys,
                             [](const std::string& key) {
                               return key == "interaction" ||
                                      key == "sharedinteraction";
                             }) -
        keys.begin();
    for (size_t column = 0; column < keys.size() && !rows_.empty(); ++column) {
      if (keys[column] != "name" && keys[column] != "sharedname") continue;
      if (std::ranges::all_of(rows_, [&](const Row& row) {
            return EndsInName(row[column], row[relation]).has_value();
          })) {
        columns_[kSource] = columns_[kTarget] = column;
        layout_.relation = relation;
        if (relation < keys.size()) Offer(kLabel, relation);
        return true;
      }
    }
    return false;
  }

  // In a plain list of edges, "-" may be a word like any other.
  bool IsDashMissing() const {
    if (table_.width() > 3 || (layout_.named && layout_.named->numbered))
      return true;
    const size_t other = 3 - layout_.source - layout_.target;
    return table_.width() == 3 && ColumnProfile(rows_, other).dashes > 0;
  }

  // As "userId,movieId" does, where each kind is numbered by itself.
  bool MixesKinds() const {
    const Table::Keys keys = table_.keys();
    const auto is_id = [&](size_t column) {
      return column < keys.size() && keys[column].size() > 2 &&
             keys[column].ends_with("id");
    };
    const ColumnProfile sources(rows_, layout_.source);
    return is_id(layout_.source) && is_id(layout_.target) &&
           sources.Mostly(sources.wholes) &&
           sources.Shared(ColumnProfile(rows_, layout_.target)) > 0;
  }

  void CheckEnds() {
    std::vector<size_t> used;
    for (const std::optional<size_t> column : columns_) {
      if (column) used.push_back(*column);
    }
    if (layout_.dict) used.push_back(*layout_.dict);
    std::optional<std::string> doubt =
        DoubtOfEnds(rows_, layout_.source, layout_.target, used);
    if (!doubt && MixesKinds())
      doubt =
          "the header names two kinds of id, and each number that both have "
          "became one vertex";
    if (doubt) {
      WarnOfEnds("but " + *doubt);
      layout_.is_by_place = false;  // One warning is enough.
    }
  }

  void WarnOfEnds(std::string_view reason) {
    if (rows_.empty()) return;
    text_.Warn(
        "columns {} and {} were taken for the ends, so that line {} is {} - "
        "{}, "
        "{}; if that is wrong, give `source_column` and `target_column`, or "
        "`format`",
        layout_.source + 1, layout_.target + 1, rows_[0].line,
        Quoted(rows_[0][layout_.source]), Quoted(rows_[0][layout_.target]),
        reason);
  }

  Text& text_;
  const Table& table_;
  const ImportOptions& options_;
  const std::array<ColumnRole, kRoleCount> roles_;
  const std::span<const Row> rows_;
  std::array<std::optional<size_t>, kRoleCount> columns_;
  std::array<std::string, kRoleCount> keys_;  // In the dict, instead.
  EdgeLayout layout_;
};

}  // namespace

std::array<ColumnRole, 5> EdgeRoles(const ImportOptions& options) {
  return {{{"source_column", options.source_column},
           {"target_column", options.target_column},
           {"edge_label_column", options.edge_label_column},
           {"weight_column", options.weight_column},
           {"time_column", options.time_column}}};
}

bool IsCytoscapeHeader(Table::Keys keys) {
  const auto has = [&](const char* key) {
    return std::ranges::count(keys, key) > 0;
  };
  return has("sharedname") ||
         (has("name") && (has("interaction") || has("suid")));
}

std::string KonectKind(const Text& text) {
  static const RE2 kOpening(R"(% *(sym|asym|bip)\s)");
  re2::StringPiece start = text.Start();
  std::string kind;
  RE2::Consume(&start, kOpening, &kind);
  return kind;
}

absl::StatusOr<EdgeLayout> FindEdgeLayout(Text& text, const Table& table,
                                          const Preview& preview,
                                          const ImportOptions& options) {
  return LayoutFinder(text, table, preview, options).Find();
}

}  // namespace lode
