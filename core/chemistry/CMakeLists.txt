lode_library(lode_chemistry
  SOURCES double_bonds.cc drawing.cc formula.cc reading_order.cc smiles.cc
  PUBLIC lode_pattern
  PRIVATE lode_rdkit)

foreach(part MolDraw2D Depictor)
  find_library(RDKIT_${part} RDKit${part} REQUIRED)
  target_link_libraries(lode_chemistry PRIVATE ${RDKIT_${part}})
endforeach()
