find_package(nlohmann_json REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(zstd REQUIRED IMPORTED_TARGET libzstd)
pkg_check_modules(uchardet REQUIRED IMPORTED_TARGET uchardet)

proplet_layer(proplet_lang)
add_library(proplet::proplet ALIAS proplet_lang)
target_link_libraries(proplet_lang PUBLIC proplet_query
  PRIVATE nlohmann_json::nlohmann_json ZLIB::ZLIB PkgConfig::zstd PkgConfig::uchardet)
