#include "core/io/bytes/xml_reader.h"

#include <algorithm>
#include <utility>

#include "base/afford.h"

namespace lode {

XmlReader::XmlReader(const Text& text)
    : XmlReader(text,
                [&text, at = size_t{0}](
                    size_t most) mutable -> absl::StatusOr<std::string_view> {
                  LODE_RETURN_IF_ERROR(text.Reached(at));
                  const std::string_view block =
                      std::string_view(text.content).substr(at, most);
                  at += block.size();
                  return block;
                }) {}

XmlReader::XmlReader(const Text& file, Source source)
    : source_(std::move(source)), events_(file) {}

bool XmlReader::Advance() {
  constexpr size_t kLeastBlock = size_t{1} << 16;
  constexpr size_t kMostBlock = size_t{1} << 28;
  // Expat scans an unfinished tag anew with each block, so these must grow.
  for (size_t size = kLeastBlock; next_ == events_.size();
       size = std::min(2 * size, kMostBlock)) {
    event_ = {};
    status_ = coming_;
    if (!status_.ok() || is_at_last_block_) return false;
    const absl::StatusOr<std::string_view> block = source_(size);
    coming_ = block.status();
    if (!block.ok()) continue;
    is_at_last_block_ = block->empty();
    coming_ = events_.Parse(*block);
    next_ = 0;
  }
  event_ = events_.Take(next_++);
  if (event_.kind == XmlEvent::Kind::kStart) ++depth_;
  if (event_.kind == XmlEvent::Kind::kEnd) --depth_;
  return true;
}

std::string_view XmlReader::NextChild(int parent) {
  while (depth_ >= parent && Advance()) {
    if (event_.kind != XmlEvent::Kind::kStart || depth_ != parent + 1) continue;
    const std::string_view name = event_.bytes.data();
    Afford(name.size());
    return name.ends_with(':') ? name : name.substr(name.find(':') + 1);
  }
  return {};
}

std::string_view XmlReader::Attribute(std::string_view name,
                                      std::string_view fallback) const {
  if (event_.kind != XmlEvent::Kind::kStart) return fallback;
  std::string_view rest = event_.bytes;
  const auto next = [&] {
    const std::string_view word = rest.substr(0, rest.find('\0'));
    rest.remove_prefix(std::min(word.size() + 1, rest.size()));
    return word;
  };
  for (next(); !rest.empty();) {
    const std::string_view key = next();
    const std::string_view value = next();
    if (name.starts_with(':') ? key.ends_with(name) : key == name) {
      Afford(value.size());  // Most callers copy it.
      return value;
    }
  }
  return fallback;
}

bool XmlReader::Flag(std::string_view name, bool fallback) const {
  return Attribute(name, fallback ? "1" : "").find_first_of("1tTyY") == 0;
}

std::string XmlReader::TextWithin() {
  std::string text;
  size_t run = 0;  // Where the text since the last tag starts.
  bool follows_start = true;
  for (const int depth = depth_; depth_ >= depth && Advance();) {
    if (event_.kind == XmlEvent::Kind::kText) {
      MakeRoom(text, event_.bytes.size());
      text += event_.bytes;
      continue;
    }
    // Blanks between elements only indent them.
    const bool is_start = event_.kind == XmlEvent::Kind::kStart;
    if ((is_start || !follows_start) &&
        text.find_first_not_of(" \t\n", run) == std::string::npos) {
      text.resize(run);
    }
    run = text.size();
    follows_start = is_start;
  }
  return text;
}

absl::Status XmlReader::Finish(const absl::Status& outcome) {
  while (outcome.ok() && Advance()) {
  }
  return status_.ok() ? outcome : status_;
}

}  // namespace lode
