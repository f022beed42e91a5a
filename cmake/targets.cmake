# lode_library(NAME SOURCES files... [PUBLIC targets...] [PRIVATE targets...])
function(lode_library name)
  cmake_parse_arguments(ARG "" "" "SOURCES;PUBLIC;PRIVATE" ${ARGN})
  add_library(${name} STATIC ${ARG_SOURCES})
  target_include_directories(${name} PUBLIC ${PROJECT_SOURCE_DIR})
  target_link_libraries(${name} PUBLIC ${ARG_PUBLIC} PRIVATE ${ARG_PRIVATE})
endfunction()

add_custom_target(check_layers ALL
  COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -P ${CMAKE_CURRENT_LIST_DIR}/check_layers.cmake
  COMMENT "Checking the direction of dependencies")

# For targets whose tests are small: under the sanitizers, optimising them would
# take far longer than it saves.
function(lode_quick_to_sanitize)
  if(LODE_SANITIZE AND LODE_CORE_ONLY AND NOT LODE_SANITIZE MATCHES fuzzer)
    foreach(target IN LISTS ARGN)
      target_compile_options(${target} PRIVATE -O0)
    endforeach()
  endif()
endfunction()
