#include "server/rpc/library_log.h"

#include <string>
#include <string_view>

#include <fmt/format.h>

// Each once had a log of its own. Their later versions share Abseil's.
#if __has_include(<google/protobuf/stubs/logging.h>)
#include <google/protobuf/stubs/logging.h>
#include <grpc/support/log.h>
#else
#include <absl/log/globals.h>
#include <absl/log/initialize.h>
#include <absl/log/log_sink.h>
#include <absl/log/log_sink_registry.h>
#endif

#include "server/telemetry/log.h"

namespace lode {
namespace {

// What follows a brace may be a header's bytes, and so a token.
void LogForGrpc(std::string_view message) {
  LogWarning(fmt::format("gRPC: {}", message.substr(0, message.find('{'))));
}

}  // namespace

#if __has_include(<google/protobuf/stubs/logging.h>)

void LogForLibraries() {
  gpr_set_log_function(
      [](gpr_log_func_args* line) { LogForGrpc(line->message); });
  google::protobuf::SetLogHandler(
      [](google::protobuf::LogLevel, const char*, int,
         const std::string& message) { LogWarning(message); });
}

#else

void LogForLibraries() {
  class Sink : public absl::LogSink {
    void Send(const absl::LogEntry& entry) override {
      LogForGrpc(entry.text_message());
    }
  };
  absl::InitializeLog();
  absl::SetMinLogLevel(absl::LogSeverityAtLeast::kError);
  absl::SetStderrThreshold(absl::LogSeverityAtLeast::kFatal);
  absl::AddLogSink(new Sink);  // Threads may log while the process ends.
}

#endif

}  // namespace lode
