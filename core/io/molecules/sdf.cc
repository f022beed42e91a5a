// SD files and mol files. A record is found by its line of counts, and not by
// counting lines, so that stray blank lines or a missing "$$$$" lose none.

#include <deque>
#include <memory>
#include <sstream>
#include <string>
#include <vector>

#include <GraphMol/FileParsers/FileParsers.h>
#include <absl/cleanup/cleanup.h>
#include <absl/strings/numbers.h>
#include <re2/re2.h>

// It needs those above.
#include <GraphMol/FileParsers/FileParserUtils.h>

#include "base/afford.h"
#include "base/words.h"
#include "core/io/molecules/collection.h"
#include "core/io/molecules/readers.h"

namespace lode {
namespace {

// From the line of counts to before "M  END". MolBlockToMol() would leak the
// molecule of a record that contradicts itself, so its steps are taken here.
Molecule ParseMolBlock(std::string_view table) {
  namespace parser = RDKit::FileParserUtils;
  // RDKit would make room for any number of atoms that a record claims to have.
  static const RE2 kHugeCount(R"(COUNTS(\s+\d+)?\s+(-|\d{6}))");
  const std::string block(table);
  if (RE2::PartialMatch(block, kHugeCount)) return nullptr;
  std::istringstream in(block + "M  END\n");
  std::string counts;
  std::getline(in, counts);
  unsigned line = 4;  // Of a whole record, for RDKit's messages.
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

class SdfReader {
 public:
  SdfReader(Text& text, const ImportOptions& options, GraphBuilder& graph)
      : text_(text),
        name_tag_(options.name_column),
        has_marks_(text.content.find("$$$$") != std::string::npos),
        molecules_(text, ParseMolBlock, options, graph) {}

  absl::Status Read() {
    LODE_RETURN_IF_ERROR(
        text_.ForEachLine([&](uint64_t number, std::string_view line) {
          if (status_.ok()) ReadLine({number, line});
        }));
    EndRecord();
    LODE_RETURN_IF_ERROR(status_);
    if (!name_tag_.empty() && !has_name_tag_) {
      return text_.Error("`name_column` is {}, but no record has such a tag",
                         Quoted(name_tag_));
    }
    return molecules_.Finish();
  }

 private:
  struct Line {
    uint64_t number = 0;
    std::string_view text;
  };
  enum class Part : uint8_t { kHeader, kTable, kData };

  void ReadLine(const Line& line) {
    if (line.text.starts_with("$$$$")) {
      EndRecord();
      Restart(line, 4);
    } else if (IsCounts(line.text) && !IsWithinTag()) {
      BeginTable(line);
    } else if (part_ != Part::kTable) {
      ReadLoose(line);
    } else if (line.text.starts_with("M  END")) {
      part_ = Part::kData;
      Restart(line, 6);
    } else if (line.text.starts_with('>')) {
      part_ = Part::kData;
      ReadLoose(line);
    } else {
      AddToTable(line.text);
    }
  }

  // Old files have no version there, and then the first atom tells.
  bool IsCounts(std::string_view line) const {
    static const RE2 kBare(
        R"([ \d]{2}\d[ \d]{2}\d[ \d]*\n\s*(-?\d+\.\d+\s*){3}[A-Z*])");
    if (line.find("V2000") != std::string_view::npos ||
        line.find("V3000") != std::string_view::npos) {
      return line.find_first_not_of(" 0123456789") >= 6;
    }
    if (part_ == Part::kTable) return false;
    re2::StringPiece rest =
        std::string_view(text_.content)
            .substr(line.data() - text_.content.data(), 200);
    return RE2::Consume(&rest, kBare);
  }

  // A tag's value may be a mol file itself, where "$$$$" ends the records.
  bool IsWithinTag() const {
    return has_marks_ && part_ == Part::kData && recent_.size() == 4 &&
           recent_.front().text.starts_with('>') &&
           recent_.front().text.find('<') != std::string_view::npos;
  }

  // A file that was joined on with no last newline goes on after the mark.
  void Restart(const Line& line, size_t mark) {
    recent_.clear();
    const std::string_view rest = Trimmed(line.text.substr(mark));
    if (!rest.empty()) ReadLoose({line.number, rest});
  }

  void ReadLoose(const Line& line) {
    if (part_ == Part::kHeader && first_.number == 0 &&
        !Trimmed(line.text).empty())
      first_ = line;
    if (part_ == Part::kData && !name_tag_.empty() && !recent_.empty())
      ReadTag(recent_.back().text, line.text);
    if (part_ == Part::kData) ReadData(line.text);
    if (recent_.size() == 4) recent_.pop_front();
    recent_.push_back(line);
  }

  // A tag opens as in ">  <NAME>", and its value runs to a blank line.
  void ReadData(std::string_view line) {
    const size_t open = line.find('<');
    const size_t close = line.rfind('>');
    if (line.starts_with('>') && open < close) {
      Append(tags_, {Trimmed(line.substr(open + 1, close - open - 1)), {}});
      is_in_value_ = true;
    } else if (Trimmed(line).empty()) {
      is_in_value_ = false;
    } else if (is_in_value_) {
      std::string_view& value = tags_.back().value;
      value = {(value.empty() ? line : value).data(),
               line.data() + line.size()};
    }
  }

  void ReadTag(std::string_view opening, std::string_view value) {
    if (!opening.starts_with('>') ||
        Lower(opening).find('<' + Lower(name_tag_) + '>') ==
            std::string::npos) {
      return;
    }
    has_name_tag_ = true;
    title_.text = value;
  }

  // The title stands three lines above the counts, or further after stray
  // lines.
  void BeginTable(const Line& counts) {
    Line title = recent_.size() >= 3 ? recent_.end()[-3] : Line{counts.number};
    if (part_ != Part::kHeader) {
      EndRecord();
    } else if (first_.number > 0 && first_.number < title.number) {
      title = first_;
    }
    title_ = {title.number, name_tag_.empty() ? title.text : ""};
    recent_.clear();
    part_ = Part::kTable;
    AddToTable(counts.text);
  }

  // Only an atom's alias, on the line after its "A", may be blank.
  void AddToTable(std::string_view line) {
    const bool is_alias =
        std::exchange(expects_alias_, line.starts_with("A  "));
    if (Trimmed(line).empty() && !is_alias) return;
    MakeRoom(table_, line.size() + 1);
    table_.append(line).push_back('\n');
  }

  void EndRecord() {
    if (part_ != Part::kHeader) {
      status_.Update(
          molecules_.Add({title_.number, title_.text, table_, tags_}));
    } else if (first_.number > 0) {
      // It has no counts, and is reported as one that cannot be parsed.
      status_.Update(molecules_.Add({first_.number, "", "\n"}));
    }
    part_ = Part::kHeader;
    first_ = {};
    table_.clear();
    tags_.clear();
    is_in_value_ = false;
  }

  Text& text_;
  const std::string_view name_tag_;
  const bool has_marks_;
  MoleculeCollection molecules_;
  absl::Status status_;
  bool has_name_tag_ = false;

  Part part_ = Part::kHeader;
  Line first_;               // The header's first line with text.
  std::deque<Line> recent_;  // The last lines outside a table.
  Line title_;
  std::string table_;
  bool expects_alias_ = false;
  std::vector<MoleculeCollection::Field> tags_;
  bool is_in_value_ = false;
};

Evidence WeighSdf(const Specimen& file) {
  return file.text.Start().find("\nM  END\n") != std::string_view::npos
             ? Evidence::kStrong
             : Evidence::kNone;
}

}  // namespace

absl::Status ReadSdf(Text& text, const ImportOptions& options,
                     GraphBuilder& graph) {
  return SdfReader(text, options, graph).Read();
}

extern const Format kSdfFormat = {
    .name = "sdf",
    .what = "SDF",
    .opening = R"((.*\n){1,8}[ \d]{6}.*V[23]000)",
    .extensions = "sdf sd mol",
    .weigh = WeighSdf,
    .options = "atom_labels largest_fragment name_column",
    .read = ReadSdf};

}  // namespace lode
