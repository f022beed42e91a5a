// Streams a job's stored results through the C++ client, and prints the rate.
//
//   stream_benchmark HOST:PORT JOB

#include <chrono>
#include <cstdint>
#include <cstdio>

#include <fmt/core.h>

#include "base/status.h"
#include "client/cpp/client.h"

int main(int argc, char** argv) {
  if (argc != 3) {
    std::fputs("usage: stream_benchmark HOST:PORT JOB\n", stderr);
    return 2;
  }
  const lode::Client client(argv[1]);
  lode::v1::StreamResultsRequest request;
  request.set_id(argv[2]);
  uint64_t count = 0;
  uint64_t bytes = 0;
  const auto start = std::chrono::steady_clock::now();
  const absl::Status status =
      client.StreamResults(request, [&](const lode::v1::ResultBatch& batch) {
        count += batch.results_size();
        bytes = batch.job().result_bytes();
        return true;
      });
  const std::chrono::duration<double> time =
      std::chrono::steady_clock::now() - start;
  if (!status.ok()) {
    std::fputs(fmt::format("{}\n", lode::Message(status)).c_str(), stderr);
    return 1;
  }
  fmt::print("{} results, {} bytes, {:.3f} s, {:.0f} results a second\n", count,
             bytes, time.count(), static_cast<double>(count) / time.count());
  return 0;
}
