#ifndef LODE_TESTS_SUPPORT_SERVICE_H_
#define LODE_TESTS_SUPPORT_SERVICE_H_

#include <memory>
#include <string>
#include <vector>

#include <google/protobuf/text_format.h>
#include <gtest/gtest.h>

#include "client/cpp/client.h"
#include "core/graph/graph.h"
#include "server/server.h"
#include "tests/support/status.h"
#include "tests/support/temp_folder.h"

namespace lode {

// ShortDebugString() has a random prefix in later Protocol Buffers.
inline std::string OneLine(const google::protobuf::Message& message) {
  google::protobuf::TextFormat::Printer printer;
  printer.SetSingleLineMode(true);
  std::string text;
  EXPECT_TRUE(printer.PrintToString(message, &text));
  if (text.ends_with(' ')) text.pop_back();
  return text;
}

template <typename Message>
Message Parse(const std::string& text) {
  Message message;
  EXPECT_TRUE(google::protobuf::TextFormat::ParseFromString(text, &message));
  return message;
}

// A real server on a free port of the loopback, which runs two jobs at once.
class ServiceTest : public testing::Test {
 protected:
  // Has the ISSes {a, b, c}, {a, b} and {d, e}.
  static constexpr const char* kSmall = R"(dataset: "small" iss {})";
  // These never end. The second finds nothing on its way.
  static constexpr const char* kEndless = R"(dataset: "clique" iss {})";
  static constexpr const char* kBarren = R"(dataset: "clique" iss_sets {})";

  ServiceTest() { Restart(); }

  // With `options_`.
  void Restart();
  void Import(const std::string& name, const Graph& graph);
  void ImportSmallAndClique();

  v1::Job Create(const std::string& spec);
  v1::Job AwaitEnd(const v1::Job& job);
  void AwaitRunning(const v1::Job& job, uint64_t results = 0);

  // Each as text. Checks the batches' offsets.
  std::vector<std::string> Results(
      const v1::Job& job, uint64_t offset = 0, uint64_t limit = 0,
      absl::StatusCode end = absl::StatusCode::kOk);

  const Client& client() const { return *client_; }
  const std::string& address() const { return server_->address(); }
  const std::filesystem::path& folder() const { return folder_.path(); }

  ServerOptions options_ = {
      .listen = "127.0.0.1:0", .threads = 2, .max_running_jobs = 2};

 private:
  TempFolder folder_;
  std::unique_ptr<Server> server_;
  std::unique_ptr<Client> client_;
};

}  // namespace lode

#endif  // LODE_TESTS_SUPPORT_SERVICE_H_
