find_package(nlohmann_json REQUIRED)

proplet_layer(proplet_lang)
add_library(proplet::proplet ALIAS proplet_lang)
target_link_libraries(proplet_lang PUBLIC proplet_query
  PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> ZLIB::ZLIB PkgConfig::proplet_zstd
          PkgConfig::proplet_uchardet PkgConfig::proplet_utf8proc proplet::re2)

file(GLOB_RECURSE grammars CONFIGURE_DEPENDS grammars/*.lag)
set(embed_script ${PROJECT_SOURCE_DIR}/cmake/embed_grammars.cmake)
set(embedded ${CMAKE_CURRENT_BINARY_DIR}/built_in_grammars.cpp)
# This file changes only with the list, so that a grammar which is renamed or removed is noticed too.
file(CONFIGURE OUTPUT grammars.txt CONTENT "${grammars}")
add_custom_command(OUTPUT ${embedded}
  COMMAND ${CMAKE_COMMAND} -DFOLDER=${CMAKE_CURRENT_SOURCE_DIR}/grammars -DOUTPUT=${embedded} -P ${embed_script}
  DEPENDS ${grammars} ${embed_script} ${CMAKE_CURRENT_BINARY_DIR}/grammars.txt
  COMMENT "Embedding the built-in grammars" VERBATIM)
target_sources(proplet_lang PRIVATE ${embedded})

include(${PROJECT_SOURCE_DIR}/cmake/wordnet.cmake)
proplet_embed_wordnet(proplet_lang)
