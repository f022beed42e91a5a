lode_library(lode_telemetry
  SOURCES log.cc metrics.cc
  PUBLIC lode_base lode_messages
  PRIVATE nlohmann_json::nlohmann_json PkgConfig::prometheus spdlog::spdlog)
