#include "server/results/result_pages.h"

#include <algorithm>
#include <bit>
#include <utility>

#include <absl/strings/ascii.h>

#include "base/afford.h"
#include "base/status.h"
#include "base/words.h"
#include "server/datasets/requests.h"
#include "server/results/fragment_filter.h"
#include "server/results/result_traits.h"

namespace lode {
namespace {

constexpr int kMaxFilterTerms = 20;
constexpr size_t kMaxViews = 64;
constexpr size_t kMaxListedBytes = size_t{256} << 10;

bool Matches(std::string_view text, std::string_view term) {
  const auto alike = [](char a, char b) {
    return absl::ascii_tolower(a) == absl::ascii_tolower(b);
  };
  if (term.size() >= 2 && term.front() == '"' && term.back() == '"') {
    return std::ranges::equal(text, term.substr(1, term.size() - 2), alike);
  }
  return term.empty() || !std::ranges::search(text, term, alike).empty();
}

bool Passes(const v1::Result& result, const v1::ListResultsRequest& request) {
  return std::ranges::all_of(request.filter(), [&](const std::string& term) {
    return HasText(result,
                   [&](std::string_view text) { return Matches(text, term); });
  });
}

bool IsByScore(v1::ResultOrder order) {
  return order == v1::RESULT_ORDER_BEST_FIRST ||
         order == v1::RESULT_ORDER_WORST_FIRST;
}

uint64_t RankOf(const v1::Result& result, v1::ResultOrder order) {
  if (!IsByScore(order)) return 0;
  // Numbers that are not negative sort as their bits do.
  const auto bits = std::bit_cast<uint64_t>(ScoreOf(result));
  return order == v1::RESULT_ORDER_BEST_FIRST ? ~bits : bits;
}

std::string ViewKeyOf(v1::ListResultsRequest request) {
  request.clear_skip();
  request.clear_page_size();
  request.clear_page_token();
  return request.SerializeAsString();
}

// Reads a job's results by offset, keeping the last run for those that follow.
class ResultReader {
 public:
  ResultReader(const JobSource& jobs, std::string_view id)
      : jobs_(jobs), id_(id) {}

  absl::Status Read(uint64_t offset, v1::Result& result) {
    if (offset < first_ || offset - first_ >= results_.size()) {
      results_.clear();
      LODE_ASSIGN_OR_RETURN(run_, jobs_.ReadResults(id_, offset));
      run_.ForEach([&](std::string_view bytes) { results_.push_back(bytes); });
      first_ = offset;
    }
    const std::string_view bytes = results_[offset - first_];
    if (result.ParseFromArray(bytes.data(), static_cast<int>(bytes.size())))
      return absl::OkStatus();
    return Error(absl::StatusCode::kDataLoss,
                 "the store is damaged: job {} has a broken result", id_);
  }

 private:
  const JobSource& jobs_;
  const std::string_view id_;
  ResultRun run_;
  std::vector<std::string_view> results_;
  uint64_t first_ = 0;
};

}  // namespace

ResultPages::ResultPages(const JobSource& jobs, MemoryPool& memory)
    : jobs_(jobs),
      most_bytes_(memory.size() / 8),
      account_(memory),
      shrinker_(memory, [this] { return DropOldestView(); }) {
  account_.Exempt();
}

absl::StatusOr<v1::ListResultsResponse> ResultPages::List(
    const v1::ListResultsRequest& request,
    absl::FunctionRef<bool()> abandoned) {
  const std::string key = ViewKeyOf(request);
  if (request.filter_size() > kMaxFilterTerms || key.size() > kMaxListedBytes) {
    return InvalidArgument("`filter` passes the limit of {}, or of {}",
                           Counted(kMaxFilterTerms, "term"),
                           Counted(kMaxListedBytes, "byte"));
  }
  const PageTokens tokens(key);
  LODE_ASSIGN_OR_RETURN(const Place first,
                        tokens.ReadNumbers(request.page_token()));
  LODE_ASSIGN_OR_RETURN(const v1::Job job, jobs_.Get(request.id()));
  const uint64_t count = job.spec().count_only() ? 0 : job.result_count();
  LODE_ASSIGN_OR_RETURN(const Selection selection,
                        Select(request, key, count, first, abandoned));

  v1::ListResultsResponse page;
  page.set_total_size(selection.total);
  PageBudget budget(request.page_size());
  ResultReader reader(jobs_, request.id());
  for (const Place& place : selection.places) {
    v1::ListedResult listed;
    listed.set_offset(place[1]);
    LODE_RETURN_IF_ERROR(reader.Read(place[1], *listed.mutable_result()));
    listed.set_shortened(Shorten(*listed.mutable_result(), kMaxListedBytes));
    if (!budget.Take(listed)) {
      page.set_next_page_token(tokens.Make(place));
      break;
    }
    *page.add_results() = std::move(listed);
  }
  return page;
}

ResultPages::Selection ResultPages::SelectStored(uint64_t count, uint64_t first,
                                                 uint64_t skip) {
  Selection selection = {.total = count};
  for (uint64_t offset = std::min(first, count) + std::min(skip, count);
       offset < count && selection.places.size() <= PageBudget::kMaxEntries;
       ++offset) {
    selection.places.push_back({0, offset});
  }
  return selection;
}

absl::StatusOr<ResultPages::Selection> ResultPages::Select(
    const v1::ListResultsRequest& request, const std::string& key,
    uint64_t count, Place first, absl::FunctionRef<bool()> abandoned) {
  if (!IsByScore(request.order()) && request.filter().empty() &&
      request.containing().empty())
    return SelectStored(count, first[1], request.skip());
  const std::shared_ptr<View> view = FindView(key);
  const MutexLock lock(view->mutex);
  const absl::Status extended = Extend(*view, request, count, abandoned);
  view->bytes = view->places.capacity() * sizeof(Place);
  DropOldViews();
  LODE_RETURN_IF_ERROR(extended);
  const auto end = view->places.end();
  auto start = std::ranges::lower_bound(view->places, first);
  start += std::min<uint64_t>(request.skip(), end - start);
  return Selection{
      {start,
       start + std::min<uint64_t>(PageBudget::kMaxEntries + 1, end - start)},
      view->places.size()};
}

// What it has read stays in the view if it stops early.
absl::Status ResultPages::Extend(View& view,
                                 const v1::ListResultsRequest& request,
                                 uint64_t count,
                                 absl::FunctionRef<bool()> abandoned) const {
  constexpr uint64_t kResultsBetweenChecks = 4096;
  ResultReader reader(jobs_, request.id());
  FragmentFilter fragments;
  LODE_RETURN_IF_ERROR(fragments.Read(request));
  v1::Result result;
  std::vector<Place> fresh;
  uint64_t offset = view.scanned;
  for (; offset < count; ++offset) {
    if (offset % kResultsBetweenChecks == 0 && abandoned()) break;
    LODE_RETURN_IF_ERROR(reader.Read(offset, result));
    if (Passes(result, request) && fragments.Passes(result))
      Append(fresh, {RankOf(result, request.order()), offset});
  }
  std::ranges::sort(fresh);
  if (view.places.empty()) {
    view.places = std::move(fresh);
  } else {
    MakeRoom(view.places, fresh.size());
    Afford(fresh.size() * sizeof(Place));  // For the merge.
    const auto middle =
        view.places.insert(view.places.end(), fresh.begin(), fresh.end());
    std::ranges::inplace_merge(view.places, middle);
  }
  view.scanned = offset;
  return offset < count ? absl::CancelledError("the caller has gone")
                        : absl::OkStatus();
}

std::shared_ptr<ResultPages::View> ResultPages::FindView(
    const std::string& key) {
  const MutexLock lock(mutex_);
  const auto found = std::ranges::find(views_, key, &View::key);
  if (found == views_.end()) return views_.emplace_front(new View{key});
  views_.splice(views_.begin(), views_, found);
  return views_.front();
}

// The latest stays even if it alone is too large, as its next page is due.
void ResultPages::DropOldViews() {
  const MutexLock lock(mutex_);
  size_t kept = 0;
  uint64_t bytes = 0;
  views_.remove_if([&](const std::shared_ptr<View>& view) {
    const size_t own = view->bytes;
    if (kept > 0 && (kept == kMaxViews || bytes + own > most_bytes_))
      return true;
    ++kept;
    bytes += own;
    return false;
  });
  Recount();
}

bool ResultPages::DropOldestView() {
  const MutexLock lock(mutex_);
  if (views_.empty()) return false;
  views_.pop_back();
  Recount();
  return true;
}

void ResultPages::Recount() {
  int64_t bytes = 0;
  for (const std::shared_ptr<View>& view : views_)
    bytes += static_cast<int64_t>(view->bytes);
  account_.Adopt(bytes - std::exchange(counted_bytes_, bytes));
}

}  // namespace lode
