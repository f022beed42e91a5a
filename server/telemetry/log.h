// The server's log, on standard error: one line for each event. Thread-safe.

#ifndef LODE_SERVER_TELEMETRY_LOG_H_
#define LODE_SERVER_TELEMETRY_LOG_H_

#include <string_view>

#include "lode/v1/job.pb.h"

namespace lode {

enum class LogFormat { kText, kJson };

// Until this is called nothing is logged. It must come before any thread
// starts.
void StartLog(LogFormat format);

void LogInfo(std::string_view message);
void LogWarning(std::string_view message);

// `event` is a past participle, such as "started".
void LogJobEvent(std::string_view event, const v1::Job& job);

}  // namespace lode

#endif  // LODE_SERVER_TELEMETRY_LOG_H_
