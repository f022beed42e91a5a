// What a release's names.cc is written in. Its functions are compiled and
// linked, and never run.

#ifndef LODE_TESTS_RELEASES_USES_H_
#define LODE_TESTS_RELEASES_USES_H_

#include <cstddef>
#include <cstdlib>
#include <type_traits>

// An argument, of which the compiler knows only the type.
template <typename T>
T&& A() {
  void* volatile somewhere = nullptr;
  return static_cast<T&&>(*static_cast<std::remove_reference_t<T>*>(somewhere));
}

template <typename Actual, typename Released>
constexpr void Same() {
  static_assert(std::is_same_v<Actual, Released>);
}

// The call is in brackets and the type comes last, as both may have commas.
#define GIVES(call, ...)              \
  Same<decltype call, __VA_ARGS__>(); \
  static_cast<void>(call)

#endif  // LODE_TESTS_RELEASES_USES_H_
