lode_library(lode_io_molecules
  SOURCES molecules.cc
  PUBLIC lode_io_table
  PRIVATE lode_rdkit PkgConfig::libre2)
