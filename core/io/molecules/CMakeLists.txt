lode_library(lode_io_molecules
  SOURCES collection.cc fingerprint.cc sdf.cc smiles.cc smiles_layout.cc smiles_syntax.cc
          structure.cc
  PUBLIC lode_io_table
  PRIVATE lode_rdkit PkgConfig::libre2)
