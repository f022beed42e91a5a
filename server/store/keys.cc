#include "server/store/keys.h"

#include <fmt/core.h>

namespace lode {

std::string KeyNumber(uint64_t number) {
  std::string bytes(kKeyNumberBytes, '\0');
  for (int i = kKeyNumberBytes - 1; i >= 0; --i, number >>= 8) {
    bytes[i] = static_cast<char>(number & 0xFF);
  }
  return bytes;
}

uint64_t ParseKeyNumber(std::string_view bytes) {
  uint64_t number = 0;
  for (const unsigned char byte : bytes) number = number << 8 | byte;
  return number;
}

namespace keys {
namespace {

constexpr std::string_view kCheckpoints = "checkpoint/";
constexpr std::string_view kRequests = "request/";

}  // namespace

std::string Dataset(std::string_view name) {
  return fmt::format("{}{}", kDatasets, name);
}

std::string Import(std::string_view name) {
  return fmt::format("{}{}", kImports, name);
}

std::string GraphPrefix(std::string_view name) {
  return fmt::format("{}{}/", kGraphs, name);
}

std::string ArrayPrefix(std::string_view name, std::string_view array) {
  return fmt::format("{}{}/", GraphPrefix(name), array);
}

std::string Job(JobNumber number) {
  return fmt::format("{}{}", kJobs, KeyNumber(number));
}

std::string Request(std::string_view request_id) {
  return fmt::format("{}{}", kRequests, request_id);
}

std::string ResultsPrefix(JobNumber number) {
  return fmt::format("{}{}/", kResults, KeyNumber(number));
}

std::string CheckpointPrefix(JobNumber number) {
  return fmt::format("{}{}/", kCheckpoints, KeyNumber(number));
}

std::string_view Family(std::string_view key) {
  if (key.starts_with(kResults))
    return key.substr(0, kResults.size() + kKeyNumberBytes);
  if (key.starts_with(kGraphs) || key.starts_with(kCheckpoints))
    return key.substr(0, key.size() - kKeyNumberBytes);
  return key.starts_with(kRequests) ? kRequests : key;
}

std::string PastAll(std::string_view prefix) {
  std::string end(prefix);
  ++end.back();
  return end;
}

}  // namespace keys
}  // namespace lode
