lode_library(lode_io_graphs
  SOURCES adjacency.cc adjacency_blocks.cc adjacency_list.cc adjacency_matrix.cc edge_cells.cc
          edge_evidence.cc edge_layout.cc edge_rows.cc edge_table.cc frames.cc gspan.cc
          matrix_shape.cc sif.cc tu.cc

          # Those whose vertices and edges have keyed values.
          cx.cc cytoscape_js.cc dot.cc dot_nodes.cc dot_tokens.cc gexf.cc gml.cc graph_draft.cc
          graphml.cc json_graphs.cc json_records.cc metis.cc mtx.cc node_link.cc pajek.cc
          pajek_network.cc property_graph.cc property_list.cc word_lines.cc
  PUBLIC lode_io_table
  PRIVATE nlohmann_json::nlohmann_json PkgConfig::libre2)
