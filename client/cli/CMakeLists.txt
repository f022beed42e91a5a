lode_library(lode_output
  SOURCES output/csv.cc output/formula_sheet.cc output/graph_formats.cc
          output/matrix.cc output/module.cc output/module_formats.cc
          output/printer.cc output/table.cc
          output/terminal.cc kinds/cohesion.cc kinds/kinds.cc
          kinds/classes.cc kinds/match.cc
          kinds/patterns.cc kinds/sharing.cc flags.cc
  PUBLIC lode_base lode_json lode_messages)

add_executable(lode
  admin.cc completion.cc connection.cc datasets.cc follow.cc generate.cc
  estimate.cc explore.cc interrupt.cc jobs.cc launch.cc main.cc match.cc mine.cc options.cc parser.cc
  pattern_file.cc selection.cc source.cc upload.cc
  report/drawing.cc report/findings.cc report/layout.cc report/pictures.cc
  report/report.cc)
target_link_libraries(lode PRIVATE lode_client lode_output CLI11::CLI11 nlohmann_json::nlohmann_json)
target_compile_definitions(lode PRIVATE LODE_VERSION="${PROJECT_VERSION}")
# `lode mine KIND FILE` starts it.
add_dependencies(lode lode-server)
