# Builds what was written for an earlier release against an installed Lode.
# test_releases.py runs it, with RELEASE naming one of the folders here.
cmake_minimum_required(VERSION 3.25)
project(UsesAnEarlierLode LANGUAGES C CXX)

find_package(Lode ${RELEASE} REQUIRED COMPONENTS client core)

file(ARCHIVE_EXTRACT INPUT ${PROJECT_SOURCE_DIR}/${RELEASE}/package.tar.gz DESTINATION ${PROJECT_BINARY_DIR}/source)
add_subdirectory(${PROJECT_BINARY_DIR}/source/package package)

# names.cc has a function for each header. It is compiled once, and the linker
# drops those that a target's program does not call.
add_library(names OBJECT ${RELEASE}/names.cc)
target_compile_options(names PRIVATE -w -ffunction-sections -fdata-sections)
target_link_libraries(names PRIVATE lode::client lode::core)
file(READ ${RELEASE}/names.cc names)

file(STRINGS ${RELEASE}/targets.txt lines REGEX "^[^#]")
foreach(line IN LISTS lines)
  string(REPLACE " " ";" folders ${line})
  list(POP_FRONT folders target)
  set(calls "")
  foreach(folder IN LISTS folders)
    string(REPLACE "/" "_" prefix ${folder})
    string(REGEX MATCHALL "void ${prefix}_[a-z0-9_]+_h" functions "${names}")
    foreach(function IN LISTS functions)
      string(REPLACE "void " "" name ${function})
      string(APPEND calls "  ${function}(void); if (argc > 1) ${name}();\n")
    endforeach()
  endforeach()
  file(CONFIGURE OUTPUT ${target}.c CONTENT "int main(int argc, char** argv) {\n${calls}}\n")
  add_executable(links_${target} ${PROJECT_BINARY_DIR}/${target}.c $<TARGET_OBJECTS:names>)
  target_link_libraries(links_${target} PRIVATE lode::${target} -Wl,--gc-sections)
endforeach()
