lode_library(lode_base
  SOURCES words.cc
  PUBLIC absl::status absl::statusor absl::strings fmt::fmt Threads::Threads)
