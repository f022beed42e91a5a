cmake_minimum_required(VERSION 3.25)
project(Lode VERSION 0.2.0 LANGUAGES C CXX)

option(LODE_CORE_ONLY "Build core/ alone, without gRPC and RocksDB" OFF)
option(LODE_TESTS "Build the tests" ON)
option(LODE_WERROR "Treat warnings as errors" OFF)
set(LODE_SANITIZE "" CACHE STRING "What to pass to -fsanitize=")

include(cmake/toolchain.cmake)
include(cmake/dependencies.cmake)
include(cmake/targets.cmake)

add_subdirectory(base)
add_subdirectory(core)
if(NOT LODE_CORE_ONLY)
  add_subdirectory(proto)
  add_subdirectory(server)
  add_subdirectory(client)
endif()

include(cmake/install.cmake)

if(LODE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
