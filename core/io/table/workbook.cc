#include "core/io/table/workbook.h"

#include <cmath>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include <absl/strings/ascii.h>
#include <absl/strings/str_replace.h>
#include <absl/time/time.h>
#include <re2/re2.h>

#include "base/utf8.h"
#include "base/words.h"
#include "core/io/bytes/limits.h"
#include "core/io/bytes/xml.h"
#include "core/io/bytes/zip.h"
#include "core/io/table/numbers.h"

namespace lode {
namespace {

constexpr std::string_view kIndex = "xl/workbook.xml";
// Excel's own.
constexpr size_t kMaxRows = size_t{1} << 20;
constexpr size_t kMaxColumns = size_t{1} << 14;

// A string may be in runs, and may have a phonetic guide, which is not its
// text.
std::string StringIn(const pugi::xml_node& node) {
  std::string text;
  for (const pugi::xml_node& child : node) {
    if (LocalName(child) == "t") text += TextWithin(child);
    if (LocalName(child) == "r") text += TextWithin(Child(child, "t"));
  }
  return absl::StrReplaceAll(text,
                             {{"_x000D_", ""}, {"\r", ""}, {"_x005F_", "_"}});
}

// From 0, for a reference such as "AB12". None for one without letters.
std::optional<size_t> ColumnOf(std::string_view reference) {
  size_t column = 0;
  for (size_t i = 0; i < reference.size() && absl::ascii_isupper(reference[i]);
       ++i) {
    column = std::min(26 * column + (reference[i] - 'A' + 1), kMaxColumns + 1);
  }
  if (column == 0) return std::nullopt;
  return column - 1;
}

class WorkbookReader {
 public:
  explicit WorkbookReader(const InputFile& archive)
      : archive_(archive),
        text_{.name = archive.name, .encoding = "xlsx", .delimiter = '\t'} {}

  absl::StatusOr<Text> Read(std::string_view wanted, std::string_view field) {
    LODE_RETURN_IF_ERROR(ReadSheetList());
    LODE_RETURN_IF_ERROR(ReadStrings());
    LODE_RETURN_IF_ERROR(ReadStyles());
    for (size_t i = 0; i < names_.size(); ++i) {
      const bool by_number = wanted == std::to_string(i + 1) &&
                             std::ranges::count(names_, wanted) == 0;
      if (!wanted.empty() && wanted != names_[i] && !by_number) continue;
      LODE_RETURN_IF_ERROR(ReadSheet(paths_[i]));
      if (text_.content.find_first_not_of("\t\n ") == std::string::npos)
        continue;
      text_.Detail("sheet {}", Quoted(names_[i]));
      if (wanted.empty() && i + 1 < names_.size()) {
        const std::string guess =
            fmt::format("sheet {} was read, of {}; `{}` picks another",
                        Quoted(names_[i]), QuotedList(names_, 10), field);
        text_.Warn("{}", guess);
        text_.doubt = fmt::format(" ({})", guess);
      }
      return std::move(text_);
    }
    if (wanted.empty()) return text_.Error("the workbook is empty");
    return text_.Error("`{}` is {}, which is empty or not one of {}", field,
                       Quoted(wanted), QuotedList(names_, 10));
  }

 private:
  // The document stays empty if there is no such part.
  absl::Status Load(std::string_view path, pugi::xml_document& document) const {
    LODE_ASSIGN_OR_RETURN(
        auto parts, Unzip(archive_, [&](auto name) { return name == path; }));
    if (parts.empty()) return absl::OkStatus();
    return ParseXml({.name = fmt::format("{}, {}", text_.name, parts[0].name),
                     .content = std::move(parts[0].bytes)},
                    document);
  }

  absl::Status ReadSheetList() {
    constexpr size_t kMaxSheets = 1000;
    pugi::xml_document document;
    LODE_RETURN_IF_ERROR(Load("xl/_rels/workbook.xml.rels", document));
    std::map<std::string, std::string, std::less<>> targets;
    for (const pugi::xml_node& relation : document.document_element()) {
      const std::string target = relation.attribute("Target").value();
      targets[relation.attribute("Id").value()] =
          target.starts_with('/') ? target.substr(1) : "xl/" + target;
    }
    LODE_RETURN_IF_ERROR(Load(kIndex, document));
    const pugi::xml_node book = document.document_element();
    from_1904_ = Child(book, "workbookPr").attribute("date1904").as_bool();
    for (const pugi::xml_node& sheet : Child(book, "sheets")) {
      const pugi::xml_attribute id =
          sheet.find_attribute([](const pugi::xml_attribute& attribute) {
            return std::string_view(attribute.name()).ends_with(":id");
          });
      // Each part once, or a small file could have one read without end.
      const auto target = targets.extract(id.value());
      if (target.empty() || std::ranges::count(paths_, target.mapped()) > 0)
        continue;
      names_.push_back(AsUtf8(sheet.attribute("name").value()));
      paths_.push_back(target.mapped());
      if (paths_.size() == kMaxSheets) break;
    }
    return absl::OkStatus();
  }

  absl::Status ReadStrings() {
    pugi::xml_document document;
    LODE_RETURN_IF_ERROR(Load("xl/sharedStrings.xml", document));
    for (const pugi::xml_node& entry : document.document_element()) {
      if (LocalName(entry) == "si") strings_.push_back(StringIn(entry));
    }
    return absl::OkStatus();
  }

  // A date is a number that its cell's style shows as one.
  absl::Status ReadStyles() {
    static const RE2 kLiteral(R"("[^"]*"|\[[^\]]*\]|\\.|General)");
    pugi::xml_document document;
    LODE_RETURN_IF_ERROR(Load("xl/styles.xml", document));
    std::map<int, bool> own;
    for (const pugi::xml_node& format :
         Child(document.document_element(), "numFmts")) {
      std::string code = format.attribute("formatCode").value();
      RE2::GlobalReplace(&code, kLiteral, "");
      own[format.attribute("numFmtId").as_int()] =
          code.find_first_of("dyDY") != std::string::npos;
    }
    for (const pugi::xml_node& style :
         Child(document.document_element(), "cellXfs")) {
      const int id = style.attribute("numFmtId").as_int();
      is_date_.push_back(own.contains(id) ? own[id]
                                          : (id >= 14 && id <= 17) || id == 22);
    }
    return absl::OkStatus();
  }

  std::string ValueOf(const pugi::xml_node& cell) const {
    const std::string_view type = cell.attribute("t").value();
    if (type == "inlineStr") return StringIn(Child(cell, "is"));
    const pugi::xml_text value = Child(cell, "v").text();
    if (type == "s")
      return value.as_uint(-1) < strings_.size() ? strings_[value.as_uint()]
                                                 : "";
    if (type == "b") return value.as_bool() ? "TRUE" : "FALSE";
    const std::optional<double> number = NumberReader().Read(value.get());
    if (!number || !(type.empty() || type == "n")) return value.get();
    const size_t style = cell.attribute("s").as_uint();
    // As it was typed, and not as 1.1000000000000001.
    if (style >= is_date_.size() || !is_date_[style])
      return fmt::format("{}", *number);
    const double days = *number - (from_1904_ ? 24107 : 25569);
    return absl::FormatTime(
        days == std::floor(days) ? "%Y-%m-%d" : "%Y-%m-%dT%H:%M:%S",
        absl::UnixEpoch() + absl::Seconds(std::round(days * 86400)),
        absl::UTCTimeZone());
  }

  absl::Status ReadSheet(std::string_view path) {
    pugi::xml_document document;
    LODE_RETURN_IF_ERROR(Load(path, document));
    std::string& out = text_.content = "";
    size_t line = 0;
    for (const pugi::xml_node& row :
         Child(document.document_element(), "sheetData")) {
      const size_t number =
          std::max<size_t>(row.attribute("r").as_uint(), line + 1);
      if (number > kMaxRows)
        return text_.Error("it has more rows than a sheet can");
      out.append(number - line - 1, '\n');
      line = number;
      size_t next = 0;
      size_t tabs = 0;
      for (const pugi::xml_node& cell : row) {
        const size_t column =
            ColumnOf(cell.attribute("r").value()).value_or(next);
        if (column < next || column >= kMaxColumns)
          return text_.ErrorAt(line, "its cells are out of order");
        next = column + 1;
        const std::string value = ValueOf(cell);
        if (value.empty()) continue;
        out.append(column - std::exchange(tabs, column), '\t');
        out += value.find_first_of("\t\n\"") == std::string::npos
                   ? value
                   : '"' + absl::StrReplaceAll(value, {{"\"", "\"\""}}) + '"';
        if (out.size() > kMaxFileBytes) {
          return text_.Error("unpacked, it passes the limit of {} GiB",
                             kMaxFileBytes >> 30);
        }
      }
      // A sheet has no short rows, just empty cells.
      out += "\t\n";
    }
    if (IsUtf8(out)) return absl::OkStatus();
    return text_.Error("the workbook's text is not UTF-8");
  }

  const InputFile& archive_;
  Text text_;
  std::vector<std::string> names_;
  std::vector<std::string> paths_;
  std::vector<std::string> strings_;
  std::vector<bool> is_date_;  // By style.
  bool from_1904_ = false;
};

}  // namespace

bool IsWorkbook(const InputFile& archive) {
  bool has_index = false;
  Unzip(archive, [&](std::string_view name) {
    has_index |= name == kIndex;
    return false;
  }).IgnoreError();
  return has_index;
}

absl::StatusOr<Text> ReadWorkbook(const InputFile& archive,
                                  std::string_view sheet,
                                  std::string_view field) {
  return WorkbookReader(archive).Read(sheet, field);
}

}  // namespace lode
