# What `cmake --install` copies: the components "runtime" and "development".

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/Lode)
set(header_dir ${CMAKE_INSTALL_INCLUDEDIR}/lode)

# lode_export(PART targets...) installs libraries as one part of the CMake
# package, with those of ours that they link and that no earlier part has.
function(lode_export part)
  set(pending ${ARGN})
  while(pending)
    list(POP_FRONT pending target)
    get_target_property(exported ${target} EXPORT_NAME)
    if(exported)
      continue()
    endif()
    string(REGEX REPLACE "^lode_" "" name ${target})
    add_library(lode::${name} ALIAS ${target})
    set_property(TARGET ${target} PROPERTY EXPORT_NAME ${name})
    target_compile_features(${target} INTERFACE cxx_std_20)
    # The checkout and the build folder are of no use once it is installed.
    foreach(property INTERFACE_INCLUDE_DIRECTORIES INTERFACE_SYSTEM_INCLUDE_DIRECTORIES)
      get_property(folders TARGET ${target} PROPERTY ${property})
      list(TRANSFORM folders REPLACE "(.+)" "$<BUILD_INTERFACE:\\1>")
      set_property(TARGET ${target} PROPERTY ${property} ${folders})
    endforeach()
    install(TARGETS ${target} EXPORT ${part} COMPONENT development
            INCLUDES DESTINATION ${header_dir} ${CMAKE_INSTALL_INCLUDEDIR})
    get_property(linked TARGET ${target} PROPERTY INTERFACE_LINK_LIBRARIES)
    string(REGEX MATCHALL "lode_[a-z_]+" ours "${linked}")
    list(APPEND pending ${ours})
  endwhile()
  install(EXPORT ${part} NAMESPACE lode:: DESTINATION ${package_dir} COMPONENT development)
endfunction()

function(lode_install_headers folder destination)
  install(DIRECTORY ${folder}/ DESTINATION ${destination} COMPONENT development
          FILES_MATCHING PATTERN *.h PATTERN *.proto)
endfunction()

# lode_install_completion(SHELL FOLDER NAME) installs what the command prints.
function(lode_install_completion shell folder name)
  set(script ${PROJECT_BINARY_DIR}/completion.${shell})
  install(CODE "execute_process(COMMAND \"$<TARGET_FILE:lode>\" completion ${shell}
                                OUTPUT_FILE \"${script}\" COMMAND_ERROR_IS_FATAL ANY)"
          COMPONENT runtime)
  install(FILES ${script} DESTINATION ${CMAKE_INSTALL_DATADIR}/${folder} RENAME ${name}
          COMPONENT runtime)
endfunction()

add_library(lode_core INTERFACE)
target_link_libraries(lode_core INTERFACE
  lode_classes lode_cohesion lode_io lode_match lode_quantitative lode_sharing lode_subgraph)
# In release 0.1.0, lode::quantitative brought the subgraph miner with it.
target_link_libraries(lode_quantitative INTERFACE $<INSTALL_INTERFACE:lode_subgraph>)
lode_export(base lode_base)
lode_export(core lode_core)
lode_install_headers(base ${header_dir}/base)
lode_install_headers(core ${header_dir}/core)

file(STRINGS cmake/released_headers.txt moves REGEX "^[^#]")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS cmake/released_headers.txt)
foreach(move IN LISTS moves)
  string(REPLACE " " ";" headers ${move})
  list(POP_FRONT headers released)
  list(TRANSFORM headers REPLACE "(.+)" "#include \"\\1\"\n")
  string(JOIN "" includes ${headers})
  file(CONFIGURE OUTPUT released_headers/${released} CONTENT "${includes}")
endforeach()
lode_install_headers(${PROJECT_BINARY_DIR}/released_headers ${header_dir})

write_basic_package_version_file(LodeConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/LodeConfig.cmake ${PROJECT_BINARY_DIR}/LodeConfigVersion.cmake
        DESTINATION ${package_dir} COMPONENT development)

if(LODE_CORE_ONLY)
  return()
endif()

lode_export(client lode_client)
lode_install_headers(client/cpp ${header_dir}/client/cpp)
lode_install_headers(proto/lode/v1 ${header_dir}/v1)
lode_install_headers(${PROJECT_BINARY_DIR}/proto/lode/v1 ${header_dir}/v1)

install(TARGETS lode lode-server COMPONENT runtime)
lode_install_completion(bash bash-completion/completions lode)
lode_install_completion(fish fish/vendor_completions.d lode.fish)
# Debian's zsh looks in another folder under /usr than under any other prefix.
lode_install_completion(zsh zsh/site-functions _lode)
lode_install_completion(zsh zsh/vendor-completions _lode)
install(FILES deploy/lode.service DESTINATION lib/systemd/system COMPONENT runtime)
# Under this name, even a system that drops all documentation keeps it.
install(FILES NOTICES DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/lode RENAME copyright
        COMPONENT runtime)

include(cmake/debian.cmake)

# So that the linters know how these are compiled.
if(LODE_TESTS)
  add_subdirectory(tests/package EXCLUDE_FROM_ALL)
endif()
