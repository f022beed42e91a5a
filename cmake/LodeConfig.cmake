# find_package(Lode [COMPONENTS client core]) gives lode::client and lode::core.
# The libraries are static, so this finds what they link.

include(CMakeFindDependencyMacro)

if(NOT Lode_FIND_COMPONENTS)
  set(Lode_FIND_COMPONENTS client core)
endif()

find_dependency(PkgConfig)
find_dependency(Threads)
find_dependency(absl)
find_dependency(fmt)
pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET libutf8proc)
include(${CMAKE_CURRENT_LIST_DIR}/base.cmake)

if(client IN_LIST Lode_FIND_COMPONENTS AND EXISTS ${CMAKE_CURRENT_LIST_DIR}/client.cmake)
  find_dependency(OpenSSL)
  find_dependency(Protobuf MODULE)
  find_dependency(gRPC CONFIG)
  include(${CMAKE_CURRENT_LIST_DIR}/client.cmake)
  set(Lode_client_FOUND TRUE)
endif()

if(core IN_LIST Lode_FIND_COMPONENTS)
  find_dependency(EXPAT)
  find_dependency(nlohmann_json)
  find_dependency(pugixml)
  find_dependency(TBB)
  find_dependency(ZLIB)
  pkg_check_modules(hwy REQUIRED IMPORTED_TARGET libhwy)
  pkg_check_modules(libre2 REQUIRED IMPORTED_TARGET re2)
  pkg_check_modules(libzip REQUIRED IMPORTED_TARGET libzip)
  include(${CMAKE_CURRENT_LIST_DIR}/core.cmake)
  set(Lode_core_FOUND TRUE)
endif()

foreach(_lode_part IN LISTS Lode_FIND_COMPONENTS)
  if(Lode_FIND_REQUIRED_${_lode_part} AND NOT Lode_${_lode_part}_FOUND)
    set(Lode_FOUND FALSE)
    set(Lode_NOT_FOUND_MESSAGE "This Lode has no component ${_lode_part}.")
  endif()
endforeach()
