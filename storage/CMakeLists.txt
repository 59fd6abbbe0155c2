pkg_check_modules(rocksdb REQUIRED IMPORTED_TARGET rocksdb)
pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET libutf8proc)
find_package(ZLIB REQUIRED)
find_program(FLATC flatc REQUIRED)

# Relocating RocksDB's shared library would take longer than most queries do.
set(rocksdb PkgConfig::rocksdb)
if(PROPLET_STATIC_ROCKSDB)
  set(archives)
  foreach(name rocksdb gflags snappy bz2 lz4 zstd z)
    find_library(${name}_archive lib${name}.a)
    list(APPEND archives ${${name}_archive})
  endforeach()
  if(NOT archives MATCHES NOTFOUND)
    set(rocksdb ${archives} ${CMAKE_DL_LIBS})
  endif()
endif()
set(PROPLET_ROCKSDB ${rocksdb} PARENT_SCOPE)

set(generated ${CMAKE_CURRENT_BINARY_DIR}/generated)
add_custom_command(
  OUTPUT ${generated}/format_generated.h
  COMMAND ${FLATC} --cpp --scoped-enums -o ${generated} ${CMAKE_CURRENT_SOURCE_DIR}/format.fbs
  DEPENDS format.fbs)

proplet_layer(proplet_storage)
add_library(proplet::storage ALIAS proplet_storage)
target_sources(proplet_storage PRIVATE ${generated}/format_generated.h)
target_include_directories(proplet_storage SYSTEM PRIVATE ${generated} ${rocksdb_INCLUDE_DIRS})
target_compile_definitions(proplet_storage PRIVATE PROPLET_VERSION="${PROJECT_VERSION}")
target_link_libraries(proplet_storage PRIVATE ${rocksdb} PkgConfig::utf8proc ZLIB::ZLIB Threads::Threads)
