# What the libraries link. The installed package reads this file too.
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)
find_package(absl REQUIRED)
find_package(fmt REQUIRED)
pkg_check_modules(proplet_md4c REQUIRED IMPORTED_TARGET md4c md4c-html)
pkg_check_modules(proplet_rocksdb REQUIRED IMPORTED_TARGET rocksdb)
pkg_check_modules(proplet_uchardet REQUIRED IMPORTED_TARGET uchardet)
pkg_check_modules(proplet_utf8proc REQUIRED IMPORTED_TARGET libutf8proc)
pkg_check_modules(proplet_zstd REQUIRED IMPORTED_TARGET libzstd)

# Not through pkg-config, whose flags for RE2 would set an older C++ standard.
find_library(PROPLET_RE2_LIBRARY re2 REQUIRED)
if(NOT TARGET proplet::re2)
  add_library(proplet::re2 UNKNOWN IMPORTED)
  set_target_properties(proplet::re2 PROPERTIES IMPORTED_LOCATION ${PROPLET_RE2_LIBRARY})
endif()
