#include "server/results/disk_set.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdlib>
#include <string>
#include <system_error>

#include "base/status.h"

namespace lode {
namespace {

// On average. Even hashes pass it by a few hundred, and there is room for half
// as many again.
constexpr size_t kHashesInPart = size_t{1} << 16;
constexpr size_t kHashesInBuffers = size_t{1} << 17;

absl::Status DiskSetError(int code) {
  return Error(code == ENOSPC || code == EDQUOT || code == EFBIG
                   ? absl::StatusCode::kResourceExhausted
                   : absl::StatusCode::kInternal,
               "the job cannot go on without an index of its earlier results, "
               "which the disk did not take: {}",
               std::generic_category().message(code));
}

size_t ScaledDown(uint64_t bits, size_t bound) {
  return absl::Uint128High64(absl::uint128(bits) * bound);
}

}  // namespace

absl::StatusOr<DiskSet> DiskSet::Build(
    const std::filesystem::path& folder, uint64_t count,
    absl::FunctionRef<absl::Status(Add)> list) {
  DiskSet set;
  if (count == 0) return set;
  set.part_count_ = (count + kHashesInPart - 1) / kHashesInPart;
  set.slot_count_ = count / set.part_count_ * 3 / 2 + 1;
  if (set.part_count_ == 1) {
    set.only_part_.resize(set.slot_count_);
    LODE_RETURN_IF_ERROR(
        list([&](Hash hash) { set.Place(hash, set.only_part_); }));
    return set;
  }
  LODE_RETURN_IF_ERROR(set.Open(folder));
  LODE_ASSIGN_OR_RETURN(const std::vector<size_t> counts, set.Deal(list));
  for (size_t part = 0; part < counts.size(); ++part)
    LODE_RETURN_IF_ERROR(set.Arrange(part, counts[part]));
  return set;
}

absl::StatusOr<bool> DiskSet::Has(Hash hash) const {
  if (empty()) return false;
  std::array<Hash, 32> window;
  for (size_t slot = HomeOf(hash);;) {
    const auto slots =
        std::span(window).first(std::min(window.size(), slot_count_ - slot));
    LODE_RETURN_IF_ERROR(Read(PartOf(hash), slot, slots));
    for (const Hash held : slots) {
      if (held == hash || held == 0) return held == hash;
    }
    slot = (slot + slots.size()) % slot_count_;
  }
}

size_t DiskSet::PartOf(Hash hash) const {
  return ScaledDown(absl::Uint128High64(hash), part_count_);
}

size_t DiskSet::HomeOf(Hash hash) const {
  return ScaledDown(absl::Uint128Low64(hash), slot_count_);
}

void DiskSet::Place(Hash hash, std::span<Hash> part) const {
  size_t slot = HomeOf(hash);
  while (part[slot] != 0 && part[slot] != hash) slot = (slot + 1) % slot_count_;
  part[slot] = hash;
}

absl::Status DiskSet::Open(const std::filesystem::path& folder) {
  std::string name = folder / "index-XXXXXX";
  int descriptor = open(folder.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0600);
  // Network file systems lack that.
  if (descriptor < 0) {
    descriptor = mkostemp(name.data(), O_CLOEXEC);
    if (descriptor >= 0) unlink(name.c_str());
  }
  if (descriptor < 0) return DiskSetError(errno);
  file_.reset(fdopen(descriptor, "r+"));
  if (file_ != nullptr) return absl::OkStatus();
  close(descriptor);
  return DiskSetError(ENOMEM);
}

absl::StatusOr<std::vector<size_t>> DiskSet::Deal(
    absl::FunctionRef<absl::Status(Add)> list) {
  const size_t room = std::max<size_t>(kHashesInBuffers / part_count_, 1);
  std::vector<Hash> buffers(part_count_ * room);
  std::vector<size_t> counts(part_count_);
  absl::Status written;
  const auto write_last = [&](size_t part, size_t count) {
    if (!written.ok()) return;
    written = counts[part] < slot_count_
                  ? Write(part, counts[part] - count,
                          std::span(buffers).subspan(part * room, count))
                  : absl::InternalError("the hashes are uneven");
  };
  LODE_RETURN_IF_ERROR(list([&](Hash hash) {
    const size_t part = PartOf(hash);
    buffers[part * room + counts[part] % room] = hash;
    if (++counts[part] % room == 0) write_last(part, room);
  }));
  for (size_t part = 0; part < part_count_; ++part)
    write_last(part, counts[part] % room);
  LODE_RETURN_IF_ERROR(written);
  return counts;
}

absl::Status DiskSet::Arrange(size_t part, size_t count) {
  std::vector<Hash> hashes(count);
  LODE_RETURN_IF_ERROR(Read(part, 0, hashes));
  std::vector<Hash> slots(slot_count_);
  for (const Hash hash : hashes) Place(hash, slots);
  return Write(part, 0, slots);
}

absl::Status DiskSet::Read(size_t part, size_t slot,
                           std::span<Hash> hashes) const {
  if (file_ == nullptr) {
    std::copy_n(&only_part_[slot], hashes.size(), hashes.begin());
    return absl::OkStatus();
  }
  const ssize_t bytes =
      pread(fileno(file_.get()), hashes.data(), hashes.size_bytes(),
            static_cast<off_t>((part * slot_count_ + slot) * sizeof(Hash)));
  if (bytes == static_cast<ssize_t>(hashes.size_bytes()))
    return absl::OkStatus();
  return DiskSetError(bytes < 0 ? errno : EIO);
}

absl::Status DiskSet::Write(size_t part, size_t slot,
                            std::span<const Hash> hashes) {
  const ssize_t bytes =
      pwrite(fileno(file_.get()), hashes.data(), hashes.size_bytes(),
             static_cast<off_t>((part * slot_count_ + slot) * sizeof(Hash)));
  if (bytes == static_cast<ssize_t>(hashes.size_bytes()))
    return absl::OkStatus();
  return DiskSetError(bytes < 0 ? errno : ENOSPC);
}

}  // namespace lode
