#include "core/io/graphs/property_list.h"

#include <algorithm>
#include <span>
#include <utility>

#include <absl/strings/ascii.h>
#include <absl/strings/numbers.h>

#include "base/afford.h"
#include "base/words.h"
#include "core/io/bytes/limits.h"
#include "core/io/table/numbers.h"

namespace lode {

std::optional<double> AnyNumber(std::string_view text) {
  const absl::string_view word =
      absl::StripAsciiWhitespace({text.data(), text.size()});
  if (word.size() > kMaxNameBytes) return std::nullopt;
  text = Trimmed({word.data(), word.size()});
  if (const std::optional<double> finite = NumberReader().Read(text))
    return finite;
  // Abseil also reads what is too large or small for a double, and hexadecimal.
  double value = 0;
  if (text.find_first_of("xX(") != std::string_view::npos ||
      !absl::SimpleAtod(word, &value)) {
    return std::nullopt;
  }
  return value;
}

void PropertyList::Add(std::string_view key, std::string_view value,
                       bool is_number) {
  Append(properties_, {key, value, is_number});
}

std::string_view PropertyList::Keep(std::string text) {
  Afford();
  return kept_.emplace_front(std::move(text));
}

std::string_view PropertyList::Take(std::string_view key) {
  const auto found = std::ranges::find(properties_, key, &Property::key);
  if (found == properties_.end()) return {};
  const std::string_view value = found->value;
  properties_.erase(found);
  return value;
}

absl::Status DeclaredKeys::Declare(const Text& text, std::string_view id,
                                   Key key) {
  std::erase(key.defaults, "");
  // Each is copied to each node, so that many would cost beyond the file's
  // size.
  default_count_ += key.defaults.size();
  if (default_count_ > kMaxKeyDefaults ||
      std::ranges::any_of(key.defaults, [](const std::string& value) {
        return value.size() > kMaxNameBytes;
      })) {
    return text.Error("the keys' defaults pass the limit of {}, of {} each",
                      kMaxKeyDefaults, Counted(kMaxNameBytes, "byte"));
  }
  Afford(id.size());
  const Key& kept = keys_[std::string(id)] = std::move(key);
  if (!kept.defaults.empty()) with_defaults_.push_back(&kept);
  return absl::OkStatus();
}

const DeclaredKeys::Key* DeclaredKeys::Find(std::string_view id) const {
  const auto found = keys_.find(id);
  return found == keys_.end() ? nullptr : &found->second;
}

void DeclaredKeys::AddDefaults(PropertyList& list) const {
  const size_t given = list.all().size();
  for (const Key* key : with_defaults_) {
    if (std::ranges::count(std::span(list.all()).first(given), key->name,
                           &Property::key) > 0) {
      continue;
    }
    for (const std::string& value : key->defaults)
      list.Add(key->name, value, key->is_number);
  }
}

}  // namespace lode
