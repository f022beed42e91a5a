# The target `package` makes lode_*.deb and lode-dev_*.deb, for Debian 12.

set(CPACK_GENERATOR DEB)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The Lode project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "graph pattern mining service")
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE
    GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)

set(CPACK_DEBIAN_RUNTIME_PACKAGE_NAME lode)
set(CPACK_DEBIAN_RUNTIME_PACKAGE_SECTION science)
set(CPACK_DEBIAN_RUNTIME_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_RUNTIME_PACKAGE_RECOMMENDS ca-certificates)
set(CPACK_DEBIAN_RUNTIME_DESCRIPTION
  "Lode finds what recurs in graphs whose vertices carry items, labels or numbers.
This package has the server, with its dashboard, and the command.")

set(CPACK_DEBIAN_DEVELOPMENT_PACKAGE_NAME lode-dev)
set(CPACK_DEBIAN_DEVELOPMENT_PACKAGE_SECTION libdevel)
# These give what LodeConfig.cmake looks for.
string(JOIN ", " CPACK_DEBIAN_DEVELOPMENT_PACKAGE_DEPENDS "lode (= ${PROJECT_VERSION})"
  libabsl-dev libexpat1-dev libfmt-dev libgrpc++-dev libhwy-dev libprotobuf-dev libpugixml-dev
  librdkit-dev libre2-dev libssl-dev libtbb-dev libutf8proc-dev libzip-dev nlohmann-json3-dev
  pkg-config protobuf-compiler-grpc zlib1g-dev)
set(CPACK_DEBIAN_DEVELOPMENT_DESCRIPTION
  "This package has the C++ client and the mining library, with their headers and
CMake package, and the .proto files of the API.")

include(CPack)
