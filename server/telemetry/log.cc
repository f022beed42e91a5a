#include "server/telemetry/log.h"

#include <algorithm>
#include <memory>
#include <string>

#include <absl/strings/ascii.h>
#include <nlohmann/json.hpp>
#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_sinks.h>

#include "base/words.h"

namespace lode {
namespace {

using Fields = nlohmann::ordered_json;

// Never freed, as gRPC's threads may log while the program ends.
spdlog::logger* logger = nullptr;
LogFormat log_format = LogFormat::kText;

void WriteLine(spdlog::level::level_enum level, std::string message,
               Fields fields = {}) {
  if (logger == nullptr) return;
  if (log_format == LogFormat::kText) {
    std::ranges::replace_if(message, absl::ascii_iscntrl, ' ');
    return logger->log(level, message);
  }
  fields["message"] = message;
  // The pattern has opened the object.
  logger->log(
      level,
      fields.dump(-1, ' ', false, Fields::error_handler_t::replace).substr(1));
}

}  // namespace

void StartLog(LogFormat format) {
  log_format = format;
  logger = new spdlog::logger(
      "lode", std::make_shared<spdlog::sinks::stderr_sink_mt>());
  logger->set_pattern(
      format == LogFormat::kText
          ? "%Y-%m-%dT%H:%M:%S.%eZ %l: %v"
          : R"({"time":"%Y-%m-%dT%H:%M:%S.%eZ","level":"%l",%v)",
      spdlog::pattern_time_type::utc);
}

void LogInfo(std::string_view message) {
  WriteLine(spdlog::level::info, std::string(message));
}

void LogWarning(std::string_view message) {
  WriteLine(spdlog::level::warn, std::string(message));
}

void LogJobEvent(std::string_view event, const v1::Job& job) {
  if (logger == nullptr) return;
  const v1::JobSpec& spec = job.spec();
  const auto* const field =
      v1::JobSpec::descriptor()->FindFieldByNumber(spec.kind_case());
  const std::string kind =
      field == nullptr ? "unknown" : std::string(field->name());
  Fields fields = {{"event", event},
                   {"job", job.id()},
                   {"kind", kind},
                   {"dataset", spec.dataset()},
                   {"result_count", job.result_count()},
                   {"mining_seconds", job.mining_seconds()}};
  std::string message =
      fmt::format("job {} {}: {} of {}", job.id(), event, kind, spec.dataset());
  if (job.mining_seconds() > 0) {
    message +=
        fmt::format(", {} in {:.3f} s", Counted(job.result_count(), "result"),
                    job.mining_seconds());
  }
  if (job.has_error()) {
    fields["error"] = job.error().message();
    message += ": " + job.error().message();
  }
  WriteLine(event == "failed" || event == "interrupted" ? spdlog::level::warn
                                                        : spdlog::level::info,
            std::move(message), std::move(fields));
}

}  // namespace lode
