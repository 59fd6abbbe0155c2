find_package(nlohmann_json REQUIRED)

proplet_layer(proplet_lang)
add_library(proplet::proplet ALIAS proplet_lang)
target_link_libraries(proplet_lang PUBLIC proplet_query
  PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> ZLIB::ZLIB PkgConfig::proplet_zstd
          PkgConfig::proplet_md4c PkgConfig::proplet_uchardet PkgConfig::proplet_utf8proc proplet::re2)

proplet_embed(proplet_lang grammars *.lag lang/grammar/built_in.hpp proplet::grammar::built_in_files)

include(${PROJECT_SOURCE_DIR}/cmake/wordnet.cmake)
proplet_embed_wordnet(proplet_lang)
