#include "core/io/table/workbook_cells.h"

#include <charconv>
#include <map>
#include <utility>

#include <absl/strings/str_replace.h>

#include "base/afford.h"
#include "core/io/table/numbers.h"

namespace lode {
namespace {

// A string may be in runs, and may have a phonetic guide, which is not its
// text.
std::string StringIn(XmlReader& xml) {
  std::string text;
  for (const std::string& name : xml.Children()) {
    if (name != "t" && name != "r") continue;
    const std::string run = name == "t" ? xml.TextWithin() : StringIn(xml);
    MakeRoom(text, run.size());
    text += run;
  }
  return text;
}

std::string WithoutEscapes(std::string text) {
  if (text.find_first_of("_\r") == std::string::npos) return text;
  Afford(2 * text.size());
  return absl::StrReplaceAll(text,
                             {{"_x000D_", ""}, {"\r", ""}, {"_x005F_", "_"}});
}

}  // namespace

std::optional<size_t> IndexIn(std::string_view text) {
  text = Trimmed(text);
  size_t index = 0;
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, index);
  if (error != std::errc() || stop != end) return std::nullopt;
  return index;
}

absl::Status CellReader::ReadStrings(XmlReader& xml) {
  for (const std::string& name : xml.Children()) {
    if (name != "si") continue;
    const std::string text = WithoutEscapes(StringIn(xml));
    MakeRoom(strings_, text.size());
    strings_ += text;
    Append(string_starts_, strings_.size());
  }
  return absl::OkStatus();
}

absl::Status CellReader::ReadStyles(XmlReader& xml) {
  std::map<size_t, NumberFormat> own;
  std::vector<size_t> ids;
  for (const std::string& list : xml.Children()) {
    if (list != "numFmts" && list != "cellXfs") continue;
    for ([[maybe_unused]] const std::string& entry : xml.Children()) {
      const size_t id = IndexIn(xml.Attribute("numFmtId")).value_or(0);
      if (list == "cellXfs") {
        Append(ids, id);
      } else {
        own[id] = NumberFormat::FromCode(xml.Attribute("formatCode"));
      }
    }
  }
  for (const size_t id : ids)
    Append(formats_, own.contains(id) ? own[id] : NumberFormat::BuiltIn(id));
  return absl::OkStatus();
}

SheetCell CellReader::ReadCell(XmlReader& xml) const {
  using enum SheetCell::Kind;
  const std::string type(xml.Attribute("t", "n"));
  const size_t style = IndexIn(xml.Attribute("s")).value_or(0);
  bool is_formula = false;
  bool is_stored = false;
  std::string value;
  for (const std::string& name : xml.Children()) {
    is_formula |= name == "f";
    if (name != (type == "inlineStr" ? "is" : "v")) continue;
    value = name == "v" ? xml.TextWithin() : WithoutEscapes(StringIn(xml));
    // Only a formula that gives text can have an empty value.
    is_stored = !value.empty() || type == "str" || type == "inlineStr";
  }
  if (is_formula && !is_stored) return {kUnstored, std::string(kUnstoredMark)};
  const auto kind = !is_formula    ? kValue
                    : value == "0" ? kZeroFormula
                                   : kFormula;
  if (value.empty()) return {kind};
  if (type == "e") return {kError, std::move(value)};
  if (type == "b")
    return {kind, value.find_first_of("1tT") == 0 ? "TRUE" : "FALSE"};
  if (type == "s") {
    const std::optional<size_t> index = IndexIn(value);
    if (!index || *index >= string_starts_.size() - 1) return {kLostString};
    const size_t start = string_starts_[*index];
    const size_t size = string_starts_[*index + 1] - start;
    Afford(size);
    return {kind, strings_.substr(start, size)};
  }
  const std::optional<double> number =
      type == "n" || type.empty() ? NumberReader().Read(value) : std::nullopt;
  if (!number) return {kind, std::move(value)};
  const NumberFormat format =
      style < formats_.size() ? formats_[style] : NumberFormat();
  return {kind, format.Write(*number, from_1904_)};
}

}  // namespace lode
