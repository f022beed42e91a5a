// For LD_PRELOAD. While the file "gate" exists in the working folder, each read
// of a table waits, and adds a byte to that file.

#include <fcntl.h>
#include <unistd.h>

#include <dlfcn.h>

namespace {

void AwaitGate() {
  const int gate = open("gate", O_WRONLY | O_APPEND | O_CLOEXEC);
  if (gate < 0) return;
  const bool noted = write(gate, ".", 1) == 1;
  close(gate);
  while (noted && access("gate", F_OK) == 0) usleep(10'000);
}

}  // namespace

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
extern "C" ssize_t pread(int file, void* into, size_t size, off_t offset) {
  AwaitGate();
  return reinterpret_cast<decltype(&pread)>(dlsym(RTLD_NEXT, "pread"))(
      file, into, size, offset);
}

extern "C" ssize_t pread64(int file, void* into, size_t size, off64_t offset) {
  return pread(file, into, size, offset);
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
