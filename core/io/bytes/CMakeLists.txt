lode_library(lode_io_bytes
  SOURCES decode.cc entities.cc growing_file.cc gzip.cc text.cc xml.cc xml_events.cc xml_mend.cc
          xml_reader.cc zip.cc zip_archive.cc
  PUBLIC lode_base
  PRIVATE EXPAT::EXPAT PkgConfig::libre2 PkgConfig::libzip PkgConfig::utf8proc pugixml::pugixml
          ZLIB::ZLIB)

# conda's GNU libiconv would hide the C library's iconv. It knows other
# encodings, and would bring the LGPL into the wheel.
find_path(GLIBC_INCLUDE_DIR gconv.h PATHS ${CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES})
if(GLIBC_INCLUDE_DIR AND NOT GLIBC_INCLUDE_DIR STREQUAL "/usr/include")
  configure_file(${GLIBC_INCLUDE_DIR}/iconv.h glibc/iconv.h COPYONLY)
  target_include_directories(lode_io_bytes PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/glibc)
endif()
