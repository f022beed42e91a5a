# Builds the dashboard, and writes its files into a C++ source:
#
#   cmake -DROOT=checkout -DOUTPUT=file.cc [-DNODE=node -DNPM=npm] -P embed_dashboard.cmake
#
# Without NODE, the source has no files.

set(cases "")
if(NODE)
  # `npm ci` would also remove the tools for tests, so it runs only if it must.
  execute_process(COMMAND ${NPM} ls --omit=dev WORKING_DIRECTORY ${ROOT}
                  RESULT_VARIABLE missing OUTPUT_QUIET ERROR_QUIET)
  if(missing)
    execute_process(COMMAND ${NPM} ci --omit=dev --no-audit --no-fund
                    WORKING_DIRECTORY ${ROOT} COMMAND_ERROR_IS_FATAL ANY)
  endif()

  cmake_path(REPLACE_FILENAME OUTPUT dashboard OUTPUT_VARIABLE folder)
  file(REMOVE_RECURSE ${folder})
  execute_process(COMMAND ${NODE} ${ROOT}/client/dashboard/build.mjs ${folder}
                  COMMAND_ERROR_IS_FATAL ANY)

  file(GLOB names RELATIVE ${folder} ${folder}/*)
  foreach(name IN LISTS names)
    file(SIZE ${folder}/${name} size)
    file(READ ${folder}/${name} bytes HEX)
    string(REGEX REPLACE ".." "\\\\x\\0" bytes "${bytes}")
    string(APPEND cases
      "  if (name == \"${name}\") return std::string_view(\"${bytes}\", ${size});\n")
  endforeach()
endif()

file(WRITE ${OUTPUT} "#include <optional>
#include <string_view>

namespace lode {
std::optional<std::string_view> BuiltInFile([[maybe_unused]] std::string_view name) {
${cases}  return std::nullopt;
}
}
")
