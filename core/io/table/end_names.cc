#include "core/io/table/end_names.h"

#include <algorithm>
#include <array>
#include <string_view>
#include <utility>

#include <re2/re2.h>

#include "core/io/bytes/text.h"

namespace lode {
namespace {

// The key of a second end.
struct Partner {
  std::string key;
  NamedEnds::Rank rank;
  bool numbered;
};

// A first end's word, and those of its second end.
constexpr auto kRoleWords =
    std::to_array<std::pair<std::string_view, std::string_view>>({
        {"source", "target destination dest sink"},
        {"src", "dst dest target tgt trg"},
        {"from", "to"},
        {"origin", "destination dest"},
        {"start", "end"},
        {"head", "tail"},
        {"subject", "object"},
        {"parent", "child"},
        {"sender", "receiver recipient"},
        {"citing", "cited"},
        {"follower", "followee followed"},
        {"regulator", "target"},
        {"tf", "target"},
        {"ligand", "receptor"},
    });

void AddPartnersByRole(const std::string& key, std::vector<Partner>& partners) {
  static const RE2 kPlain(
      "(|node|vertex|gene|protein)(source|src|from)"
      "((?:node|vertex|gene|protein)?(?:id|name|symbol)?)");
  // Most that starts and ends is a time or a position.
  static const RE2 kPlace("id|node|vertex|station|name");
  for (const auto& [word, others] : kRoleWords) {
    const size_t place = key.find(word);
    if (place == std::string::npos ||
        (word == "start" && !RE2::PartialMatch(key, kPlace))) {
      continue;
    }
    bool is_plain = RE2::FullMatch(key, kPlain);
    for (const std::string_view other : SplitItems(others, " ")) {
      partners.push_back({std::string(key).replace(place, word.size(), other),
                          std::exchange(is_plain, false) ? NamedEnds::kPlain
                                                         : NamedEnds::kUsual,
                          false});
    }
  }
}

void AddPartnersByNumber(const std::string& key,
                         std::vector<Partner>& partners) {
  static const RE2 kPreferred("officialsymbol(interactor|for)?");
  static const RE2 kPlain(
      "(node|vertex|protein|gene|id|name|user|author|v|"
      "(systematicname|id|ids)?interactor)(id|name)?");
  static const RE2 kUsual(
      "(node|vertex|protein|gene|ids?|name|user|author|interactor|participant|"
      "partner|symbol|uniprot|entrez|ensembl|accession|biogrid|systematic|"
      "preferred|string|numeric|item|drug|person|actor|word|entity)+");
  constexpr std::string_view kFirsts = "1axui";
  constexpr std::string_view kSeconds = "2byvj";
  for (size_t place = 0; place < key.size(); ++place) {
    const size_t mark = kFirsts.find(key[place]);
    if (mark == std::string_view::npos) continue;
    std::string stem = key;
    stem.erase(place, 1);
    const bool is_last = place + 1 == key.size();
    NamedEnds::Rank rank = NamedEnds::kPaired;
    if (mark < 2 && RE2::FullMatch(stem, kUsual)) rank = NamedEnds::kUsual;
    if (mark < 2 && is_last && RE2::FullMatch(stem, kPlain))
      rank = NamedEnds::kPlain;
    if (mark < 2 && is_last && RE2::FullMatch(stem, kPreferred))
      rank = NamedEnds::kPreferred;
    partners.push_back({stem.insert(place, 1, kSeconds[mark]), rank, true});
  }
}

}  // namespace

std::vector<NamedEnds> FindNamedEnds(std::span<const std::string> keys) {
  constexpr size_t kMaxColumns = 1000;
  constexpr size_t kMaxKeyBytes = 60;
  keys = keys.first(std::min(keys.size(), kMaxColumns));
  std::vector<NamedEnds> found;
  for (size_t source = 0; source < keys.size(); ++source) {
    if (keys[source].size() > kMaxKeyBytes) continue;
    std::vector<Partner> partners;
    AddPartnersByRole(keys[source], partners);
    AddPartnersByNumber(keys[source], partners);
    for (const Partner& partner : partners) {
      const size_t target = std::ranges::find(keys, partner.key) - keys.begin();
      if (target < keys.size())
        found.push_back({source, target, partner.rank, partner.numbered});
    }
  }
  std::ranges::stable_sort(found, {}, &NamedEnds::rank);
  return found;
}

bool NamesEnds(std::span<const std::string> keys, NamedEnds::Rank rank) {
  const std::vector<NamedEnds> found = FindNamedEnds(keys);
  return !found.empty() && found[0].rank <= rank;
}

}  // namespace lode
