#include "client/cli/output/formula_sheet.h"

#include <algorithm>
#include <utility>

#include <absl/strings/str_replace.h>
#include <fmt/format.h>

#include "base/status.h"
#include "base/words.h"
#include "client/cli/kinds/classes.h"
#include "client/cli/output/table.h"

namespace lode {
namespace {

// A card has two lines of text over two drawings of 360 by 240.
constexpr uint64_t kCardWidth = 760;
constexpr uint64_t kCardHeight = 310;
constexpr uint64_t kCardsInRow = 2;

std::string SvgText(std::string_view text, size_t most_bytes) {
  std::string shown = Cell(text)[0];
  if (shown.size() > most_bytes) {
    while ((shown[most_bytes] & 0xC0) == 0x80) --most_bytes;
    shown.replace(most_bytes, std::string::npos, "…");
  }
  return absl::StrReplaceAll(shown,
                             {{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}});
}

}  // namespace

void FormulaSheet::Add(const v1::ResultBatch& batch, std::string& /*out*/) {
  uint64_t number = batch.offset();
  for (const v1::Result& result : batch.results()) {
    if (!status_.ok() || count_ == kMaxPatterns) return;
    status_ = AddCard(result.pattern(), ++number, batch.job().spec().dataset());
  }
}

absl::Status FormulaSheet::AddCard(const v1::Pattern& pattern, uint64_t number,
                                   const std::string& dataset) {
  if (pattern.smarts().empty()) {
    return InvalidArgument(
        "--output svg draws patterns of molecules, with their labels; for "
        "others, --output dot | dot -Tsvg");
  }
  v1::DrawPatternRequest request;
  *request.mutable_pattern() = pattern;
  request.mutable_pattern()->clear_occurrences();
  if (has_dataset_) request.set_dataset(dataset);
  const absl::StatusOr<v1::DrawPatternResponse> drawn = draw_(request);
  if (absl::IsNotFound(drawn.status()) && std::exchange(has_dataset_, false))
    return AddCard(pattern, number, dataset);
  // One that is too large to draw still has its text.
  if (!drawn.ok() && !absl::IsInvalidArgument(drawn.status()))
    return drawn.status();
  const v1::DrawPatternResponse shown =
      drawn.value_or(v1::DrawPatternResponse());
  cards_ += fmt::format(
      "<g class='pattern' transform='translate({} {})'>\n"
      "<rect x='8' y='8' width='{}' height='{}' rx='6' fill='none' "
      "stroke='#ccc'/>\n"
      "<text x='20' y='30' font-weight='bold'>{}. {}</text>\n"
      "<text x='380' y='30' fill='#555'>{}</text>\n"
      "<text x='20' y='50' font-family='monospace'>{}</text>\n"
      "<g transform='translate(20 58)'>{}</g>\n"
      "<g transform='translate(380 58)'>{}</g>\n</g>\n",
      count_ % kCardsInRow * kCardWidth, count_ / kCardsInRow * kCardHeight,
      kCardWidth - 16, kCardHeight - 16, number,
      pattern.has_class_support() ? ClassCaption(pattern)
                                  : "Support " + Grouped(pattern.support()),
      shown.molecule().empty() ? ""
                               : "in molecule " + SvgText(shown.graph(), 36),
      SvgText(pattern.has_smiles() ? pattern.smiles() : pattern.text(), 84),
      shown.fragment(), shown.molecule());
  ++count_;
  return absl::OkStatus();
}

void FormulaSheet::Finish(std::string& out) {
  if (!status_.ok()) return;
  out += fmt::format(
      "<svg xmlns='http://www.w3.org/2000/svg' width='{0}' height='{1}' "
      "viewBox='0 0 {0} {1}' "
      "font-family='sans-serif' font-size='14'>\n<rect width='{0}' "
      "height='{1}' fill='#fff'/>\n{2}</svg>\n",
      std::clamp<uint64_t>(count_, 1, kCardsInRow) * kCardWidth,
      std::max<uint64_t>((count_ + kCardsInRow - 1) / kCardsInRow, 1) *
          kCardHeight,
      cards_);
}

}  // namespace lode
