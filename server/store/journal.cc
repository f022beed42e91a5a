#include "server/store/journal.h"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <fstream>
#include <optional>
#include <string>

#include <google/protobuf/io/coded_stream.h>
#include <rocksdb/file_checksum.h>

#include "server/store/disk.h"
#include "server/store/keys.h"

namespace lode {
namespace {

// A journal is a row of blocks, and no fragment of a record spans two. Each has
// a header: its checksum, its length, and which part of the record it is.
constexpr size_t kJournalBlockBytes = 32768;
constexpr size_t kHeaderBytes = 7;
enum Part : char { kWhole = 1, kFirst, kMiddle, kLast };

template <typename Number>
Number NumberAt(std::string_view bytes, size_t at) {
  Number number = 0;
  if (at + sizeof number <= bytes.size())
    std::memcpy(&number, &bytes[at], sizeof number);
  return number;
}

char PartAt(std::string_view rest) { return rest[kHeaderBytes - 1]; }

size_t FragmentBytes(std::string_view rest) {
  return kHeaderBytes + NumberAt<uint16_t>(rest, 4);
}

bool FitsItsChecksum(std::string_view fragment) {
  const uint32_t sum = Crc32c(fragment.substr(kHeaderBytes - 1));
  return NumberAt<uint32_t>(fragment, 0) ==
         (sum >> 15 | sum << 17) + 0xA282EAD8;
}

bool StartsWithFragment(std::string_view rest) {
  return PartAt(rest) >= kWhole && PartAt(rest) <= kLast &&
         FragmentBytes(rest) <= rest.size() &&
         FitsItsChecksum(rest.substr(0, FragmentBytes(rest)));
}

// Of a flawed fragment and the `rest` of its file. If the checksum fits, it is
// all there, and its length is wrong.
bool IsCutShort(std::string_view rest) {
  return FragmentBytes(rest) > rest.size() && !FitsItsChecksum(rest);
}

// Joins fragments to records, and notes the flaws between them.
class JournalReader {
 public:
  using Visitor = absl::FunctionRef<void(std::string_view, bool)>;

  explicit JournalReader(Visitor visit) : visit_(visit) {}

  void Read(std::string_view block, bool is_last) {
    for (std::string_view rest = block; rest.size() >= kHeaderBytes;) {
      if (StartsWithFragment(rest)) {
        const std::string_view fragment = rest.substr(0, FragmentBytes(rest));
        rest.remove_prefix(fragment.size());
        Take(fragment, size_ + block.size() - rest.size());
        continue;
      }
      if (!has_flaw_) is_cut_short_ = is_last && IsCutShort(rest);
      has_flaw_ = true;
      record_.reset();
      rest.remove_prefix(1);
    }
    size_ += block.size();
    const size_t zeros = block.size() - (block.find_last_not_of('\0') + 1);
    last_zeros_ = zeros + (zeros == block.size() ? last_zeros_ : 0);
  }

  Journal Finish() const { return {sound_bytes_, FindEnd()}; }

 private:
  void Take(std::string_view fragment, uint64_t end) {
    const char part = PartAt(fragment);
    const bool begins = part == kWhole || part == kFirst;
    if (begins == record_.has_value()) has_flaw_ = true;
    goes_on_ = has_flaw_;
    if (begins) record_.emplace();
    if (!record_) return;
    record_->append(fragment.substr(kHeaderBytes));
    if (part != kWhole && part != kLast) return;
    visit_(*record_, has_flaw_);
    record_.reset();
    if (!has_flaw_) sound_bytes_ = end;
  }

  Journal::End FindEnd() const {
    // A record may well end in a few zeros.
    constexpr uint64_t kTellingZeros = 16;
    if (sound_bytes_ == size_) return Journal::End::kClean;
    if (goes_on_) return Journal::End::kBroken;
    if (last_zeros_ >= std::min(kTellingZeros, size_ - sound_bytes_))
      return Journal::End::kZeros;
    return !has_flaw_ || is_cut_short_ ? Journal::End::kCutShort
                                       : Journal::End::kBroken;
  }

  const Visitor visit_;
  std::optional<std::string> record_;
  uint64_t size_ = 0;
  uint64_t sound_bytes_ = 0;
  uint64_t last_zeros_ = 0;
  bool has_flaw_ = false;
  bool is_cut_short_ = false;
  bool goes_on_ = false;  // After the flaw.
};

// Of those with which a record of a MANIFEST opens. Each is a tag and a number.
uint64_t FieldOfEdit(std::string_view record, uint32_t wanted) {
  constexpr uint32_t kOpeningTags[] = {2, 3, 4, 9, 10, 203};
  google::protobuf::io::CodedInputStream fields(
      reinterpret_cast<const uint8_t*>(record.data()),
      static_cast<int>(record.size()));
  uint32_t tag = 0;
  uint64_t number = 0;
  while (fields.ReadVarint32(&tag) && fields.ReadVarint64(&number)) {
    if (tag == wanted) return number;
    if (std::ranges::count(kOpeningTags, tag) == 0) break;
  }
  return 0;
}

}  // namespace

absl::StatusOr<Journal> ReadJournal(
    const std::filesystem::path& path,
    absl::FunctionRef<void(std::string_view, bool)> visit) {
  std::ifstream file(path, std::ios::binary);
  if (!file) return CannotUse(path, errno);
  JournalReader reader(visit);
  std::string block(kJournalBlockBytes, '\0');
  while (file) {
    file.read(block.data(), std::ssize(block));
    const std::string_view filled(block.data(), file.gcount());
    reader.Read(filled, /*is_last=*/!file);
  }
  if (file.bad()) return CannotUse(path, EIO);
  return reader.Finish();
}

ChangeNumbers NumbersOfWrite(std::string_view record) {
  const auto first = NumberAt<uint64_t>(record, 0);
  return {first, first + NumberAt<uint32_t>(record, sizeof first)};
}

uint64_t LastChangeKnown(std::string_view record) {
  return FieldOfEdit(record, /*wanted=*/4);
}

uint64_t OldestLogNeeded(std::string_view record) {
  return FieldOfEdit(record, /*wanted=*/2);
}

bool IsLog(std::string_view name) {
  const size_t digits = name.find_first_not_of("0123456789");
  return digits > 0 && digits < name.size() && name.substr(digits) == ".log";
}

bool IsManifest(std::string_view name) { return name.starts_with("MANIFEST-"); }

uint32_t Crc32c(std::string_view bytes) {
  const auto sum =
      rocksdb::GetFileChecksumGenCrc32cFactory()->CreateFileChecksumGenerator(
          {});
  sum->Update(bytes.data(), bytes.size());
  sum->Finalize();
  return static_cast<uint32_t>(ParseKeyNumber(sum->GetChecksum()));
}

}  // namespace lode
