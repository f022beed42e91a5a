#include "core/findings/short_list.h"

#include "base/words.h"

namespace lode {

absl::Status CheckShortList(const SearchOptions& search) {
  if (!search.max_overlap) return absl::OkStatus();
  const bool is_share = *search.max_overlap >= 0 && *search.max_overlap <= 1;
  if (!is_share) {
    return InvalidArgument(
        "`max_overlap` must be a number from 0 to 1, such as 0.25");
  }
  if (search.top == 0) {
    return InvalidArgument(
        "`max_overlap` picks a short list, so it needs `top`, such as 20");
  }
  if (search.shard.count > 1) {
    return InvalidArgument(
        "`max_overlap` cannot go with `shard`, as one shard does not know what "
        "the others keep");
  }
  return absl::OkStatus();
}

namespace short_list {

size_t PoolBytes(const SearchOptions& search) {
  return std::min<uint64_t>(uint64_t{32} << 20, search.memory_bytes / 16);
}

SearchOptions OptionsOfPass(const SearchOptions& search,
                            const SearchOptions& round, Sieve& sieve,
                            uint64_t pool_size, uint64_t kept) {
  SearchOptions pass = search;
  pass.top = pool_size;
  pass.max_results = 0;
  pass.earlier_results += kept;
  pass.max_overlap.reset();
  pass.sieve = &sieve;
  // With a pool of another size, the pass would have other branches behind it.
  if (round.bookmark_key) {
    pass.bookmark_key = MixKey(MixKey(*round.bookmark_key, sieve.key()),
                               MixKey(pool_size, sieve.pool_bytes()));
  }
  return pass;
}

void TellIfShort(uint64_t kept, SearchContext& context) {
  if (kept == 0 || kept == context.options().top || context.stopped()) return;
  context.Note(fmt::format(
      "the list ends at {}, as the job has no other result that fits "
      "`max_overlap` {}",
      Grouped(kept), context.options().max_overlap.value_or(1)));
}

}  // namespace short_list
}  // namespace lode
