find_package(nlohmann_json REQUIRED)

proplet_layer(proplet_lang)
add_library(proplet::proplet ALIAS proplet_lang)
target_link_libraries(proplet_lang PUBLIC proplet_query
  PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> ZLIB::ZLIB PkgConfig::proplet_zstd
          PkgConfig::proplet_md4c PkgConfig::proplet_uchardet PkgConfig::proplet_utf8proc proplet::re2)

proplet_embed(proplet_lang grammars *.lag lang/lag/built_in.hpp proplet::grammar::built_in_files)
proplet_embed(proplet_lang schemes *.txt lang/io/conllu/schemes.hpp proplet::corpus::conllu::scheme_files)

include(${PROJECT_SOURCE_DIR}/cmake/wordnet.cmake)
proplet_embed_wordnet(proplet_lang)

set(model "")
if(PROPLET_BUILT_IN_MODEL)
  set(model ${CMAKE_CURRENT_SOURCE_DIR}/models/english-ud.hear)
endif()
proplet_embed_bytes(proplet_lang model "${model}")
# A learned grammar must give the same trees on every processor, so no multiplication is fused with an addition.
# After a precompiled header, GCC would forget that option in the files that switch an instruction set on.
file(GLOB_RECURSE learning CONFIGURE_DEPENDS la/learn/*.cpp)
set_source_files_properties(${learning} PROPERTIES COMPILE_OPTIONS -ffp-contract=off
  SKIP_PRECOMPILE_HEADERS ON)
