lode_library(lode_io_bytes
  SOURCES decode.cc entities.cc growing_file.cc gzip.cc text.cc xml.cc xml_events.cc xml_mend.cc
          xml_reader.cc zip.cc zip_archive.cc
  PUBLIC lode_base
  PRIVATE EXPAT::EXPAT PkgConfig::libre2 PkgConfig::libzip PkgConfig::utf8proc pugixml::pugixml
          ZLIB::ZLIB)
