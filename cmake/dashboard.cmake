option(LODE_DASHBOARD "Build the dashboard into the server, which needs Node.js" ON)

# lode_embed_dashboard(OUTPUT) says how to make the C++ source OUTPUT, which
# defines BuiltInFile().
function(lode_embed_dashboard output)
  set(root ${PROJECT_SOURCE_DIR})
  set(script ${root}/cmake/embed_dashboard.cmake)
  set(tools)
  set(inputs)
  if(LODE_DASHBOARD)
    find_program(NODE node)
    find_program(NPM npm)
    if(NOT NODE OR NOT NPM)
      message(FATAL_ERROR "The dashboard needs node and npm. Install them, or "
                          "leave it out with -DLODE_DASHBOARD=OFF.")
    endif()
    set(tools -DNODE=${NODE} -DNPM=${NPM})
    set(folder ${root}/client/dashboard)
    file(GLOB_RECURSE inputs CONFIGURE_DEPENDS
         ${folder}/src/* ${folder}/styles/* ${root}/examples/*)
    list(APPEND inputs ${folder}/build.mjs ${folder}/icon.svg ${folder}/index.html
                       ${root}/package-lock.json)
  endif()
  add_custom_command(
    OUTPUT ${output}
    COMMAND ${CMAKE_COMMAND} -DROOT=${root} -DOUTPUT=${output} ${tools} -P ${script}
    DEPENDS ${script} ${inputs}
    COMMENT "Embedding the dashboard"
    VERBATIM)
endfunction()
