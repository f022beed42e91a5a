lode_library(lode_io_bytes
  SOURCES decode.cc gzip.cc text.cc xml.cc zip.cc
  PUBLIC lode_base
  PRIVATE PkgConfig::libre2 PkgConfig::libzip PkgConfig::utf8proc pugixml::pugixml ZLIB::ZLIB)
