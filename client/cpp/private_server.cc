#include "client/cpp/private_server.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <string_view>
#include <system_error>
#include <vector>

#include "base/status.h"

namespace lode {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kProgramName = "lode-server";

// Returns 0, or the number of the error.
int Spawn(std::vector<std::string> words, int input, int output,
          pid_t& process) {
  std::vector<char*> arguments;
  arguments.reserve(words.size() + 1);
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
  const int error = posix_spawnp(&process, arguments[0], &actions, nullptr,
                                 arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  return error;
}

std::string ReadToEnd(int descriptor) {
  std::string text;
  std::array<char, 4096> buffer{};
  for (;;) {
    const ssize_t size = read(descriptor, buffer.data(), buffer.size());
    if (size > 0) {
      text.append(buffer.data(), size);
    } else if (size == 0 || errno != EINTR) {
      return text;
    }
  }
}

absl::Status CannotStart(const fs::path& program, std::string_view cause) {
  return Error(absl::StatusCode::kInternal, "cannot start {}: {}",
               program.string(), cause);
}

}  // namespace

fs::path PrivateServer::FindProgram() {
  std::error_code error;
  fs::path beside =
      fs::read_symlink("/proc/self/exe", error).parent_path() / kProgramName;
  return !error && fs::exists(beside, error) ? beside : kProgramName;
}

absl::StatusOr<std::unique_ptr<PrivateServer>> PrivateServer::Start(
    const fs::path& program, int threads) {
  std::vector<std::string> words = {program, "--private"};
  if (threads > 0) words.push_back(fmt::format("--threads={}", threads));

  std::unique_ptr<PrivateServer> server(new PrivateServer());
  std::array<int, 2> input = {-1, -1};
  std::array<int, 2> output = {-1, -1};
  const bool piped = pipe2(input.data(), O_CLOEXEC) == 0 &&
                     pipe2(output.data(), O_CLOEXEC) == 0;
  const int error =
      piped ? Spawn(words, input[0], output[1], server->process_) : errno;
  server->lifeline_ = input[1];
  close(input[0]);
  close(output[1]);
  const std::string greeting = ReadToEnd(output[0]);
  close(output[0]);
  if (error != 0) {
    server->process_ = 0;
    return CannotStart(program, std::generic_category().message(error));
  }

  constexpr std::string_view kAddress = "listening on ";
  constexpr std::string_view kFolder = "\nfolder ";
  const size_t middle = greeting.find(kFolder);
  if (!greeting.starts_with(kAddress) || middle == std::string::npos ||
      !greeting.ends_with('\n')) {
    return CannotStart(program, "it ended before it was ready");
  }
  server->address_ = greeting.substr(kAddress.size(), middle - kAddress.size());
  const size_t folder = middle + kFolder.size();
  server->folder_ = greeting.substr(folder, greeting.size() - folder - 1);
  return server;
}

void PrivateServer::Stop() {
  if (lifeline_ >= 0) close(lifeline_);
  lifeline_ = -1;
  if (process_ == 0) return;
  int status = 0;
  while (waitpid(process_, &status, 0) < 0 && errno == EINTR) {
  }
  process_ = 0;
  // A server that was killed has not cleaned up.
  std::error_code ignored;
  if (status != 0 && !folder_.empty()) fs::remove_all(folder_, ignored);
}

}  // namespace lode
