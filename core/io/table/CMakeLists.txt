lode_library(lode_io_table
  SOURCES columns.cc delimiter.cc numbers.cc preview.cc profile.cc row_reader.cc table.cc
          workbook.cc workbook_cells.cc workbook_parts.cc workbook_sheet.cc workbook_times.cc
          end_names.cc pair_runs.cc property_cells.cc
  PUBLIC lode_centrality lode_graph lode_io_bytes
  PRIVATE lode_search absl::time PkgConfig::libre2)
