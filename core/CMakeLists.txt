add_subdirectory(graph)
add_subdirectory(io)
add_subdirectory(search)
add_subdirectory(sharing)
