add_subdirectory(graph)
add_subdirectory(search)
add_subdirectory(sharing)
