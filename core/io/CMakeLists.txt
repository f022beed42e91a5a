add_subdirectory(bytes)
add_subdirectory(graphs)
add_subdirectory(items)
add_subdirectory(molecules)
add_subdirectory(table)

lode_library(lode_io
  SOURCES archive.cc foreign_formats.cc format_table.cc formats.cc import.cc recognize.cc
  PUBLIC lode_io_graphs lode_io_items lode_io_molecules
  PRIVATE PkgConfig::libre2)
