find_program(FLATC flatc REQUIRED)

set(generated ${CMAKE_CURRENT_BINARY_DIR}/generated)
add_custom_command(
  OUTPUT ${generated}/format_generated.h
  COMMAND ${FLATC} --cpp --scoped-enums -o ${generated} ${CMAKE_CURRENT_SOURCE_DIR}/format.fbs
  DEPENDS format.fbs)

proplet_layer(proplet_storage)
add_library(proplet::storage ALIAS proplet_storage)
target_sources(proplet_storage PRIVATE ${generated}/format_generated.h)
target_include_directories(proplet_storage SYSTEM PRIVATE ${generated} ${proplet_rocksdb_INCLUDE_DIRS})
target_compile_definitions(proplet_storage PRIVATE PROPLET_VERSION="${PROJECT_VERSION}")
target_link_libraries(proplet_storage PRIVATE
  $<BUILD_INTERFACE:proplet_rocksdb> $<INSTALL_INTERFACE:PkgConfig::proplet_rocksdb>
  PkgConfig::proplet_utf8proc ZLIB::ZLIB Threads::Threads)
