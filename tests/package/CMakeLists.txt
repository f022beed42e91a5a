# Another project that uses an installed Lode. deploy/checks/packages.sh builds it.
cmake_minimum_required(VERSION 3.25)
project(UsesLode LANGUAGES C CXX)

if(PROJECT_IS_TOP_LEVEL)
  find_package(Lode 0.1 REQUIRED COMPONENTS client core)
endif()

add_executable(uses_client uses_client.cc)
target_link_libraries(uses_client PRIVATE lode::client)

add_executable(uses_core uses_core.cc)
target_link_libraries(uses_core PRIVATE lode::core)
