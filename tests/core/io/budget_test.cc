// This program's operator new counts nothing, so these see only what is asked
// of the budget beforehand, and what libraries take with malloc.

#include <string>
#include <vector>

#include <absl/strings/str_join.h>

#include "base/guard.h"
#include "base/memory_pool.h"
#include "core/io/bytes/xml_reader.h"
#include "core/io/bytes/zip.h"
#include "tests/support/imports.h"
#include "tests/support/status.h"
#include "tests/support/zipped.h"

namespace lode {
namespace {

constexpr size_t kBudget = 1'000'000;

template <typename Work>
absl::StatusCode WithinBudget(Work work) {
  MemoryPool pool(kBudget);
  MemoryAccount account(pool);
  const MemoryAccount::Scope scope(&account);
  return Guarded([&] { return StatusOf(work()); }).code();
}

TEST(ImportBudget, CountsWhatExpatKeepsOfEachName) {
  Text alike = {.content = "<list>"};
  Text distinct = alike;
  for (int i = 0; i < 100'000; ++i) {
    alike.content += "<entry/>";
    distinct.content += fmt::format("<e{}/>", i);
  }
  const auto read = [](Text& text) {
    text.content += "</list>";
    return WithinBudget([&] { return XmlReader(text).Finish({}); });
  };
  EXPECT_EQ(read(alike), absl::StatusCode::kOk);
  EXPECT_EQ(read(distinct), absl::StatusCode::kResourceExhausted);
}

TEST(ImportBudget, IsAskedBeforeOneValueGrows) {
  for (const size_t size : {kBudget / 100, 2 * kBudget}) {
    const std::string value(size, 'x');
    const std::string list = absl::StrJoin(std::vector(size / 10, 1), ",");
    for (const std::string& text :
         {"<graphml><graph><node id='a' b='" + value + "'/></graph></graphml>",
          R"({"nodes": [{"id": 1, "b": ")" + value + R"("}], "edges": []})",
          R"({"nodes": [{"id": 1}], "edges": [], "b": [)" + list + "]}",
          "graph { a [b=<" + value + ">] }", "a,b,\xE9" + value}) {
      EXPECT_EQ(WithinBudget([&] { return Read("g", text); }),
                size < kBudget ? absl::StatusCode::kOk
                               : absl::StatusCode::kResourceExhausted)
          << text.substr(0, 40);
    }
  }
}

TEST(ImportBudget, IsAskedBeforeAnArchiveIsUnpacked) {
  const InputFile archive = {
      "a.zip",
      Zipped({{"large", std::string(2 * kBudget, 'x')}, {"small", "x"}})};
  const auto unzip = [&](std::string_view wanted) {
    return WithinBudget([&] {
      return Unzip(archive, [&](auto name) { return name == wanted; });
    });
  };
  EXPECT_EQ(unzip("small"), absl::StatusCode::kOk);
  EXPECT_EQ(unzip("large"), absl::StatusCode::kResourceExhausted);
}

}  // namespace
}  // namespace lode
