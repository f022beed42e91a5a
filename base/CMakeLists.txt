lode_library(lode_base
  SOURCES memory_pool.cc quantities.cc utf8.cc words.cc
  PUBLIC absl::status absl::statusor absl::strings fmt::fmt Threads::Threads
  PRIVATE PkgConfig::utf8proc)
