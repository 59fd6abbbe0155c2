# The target proplet_rocksdb is RocksDB's shared library, except in a program that asks for the static one:
# relocating the shared one takes longer than most queries do.
set(archives)
foreach(name rocksdb gflags snappy bz2 lz4 zstd z)
  find_library(PROPLET_${name}_archive lib${name}.a)
  mark_as_advanced(PROPLET_${name}_archive)
  list(APPEND archives ${PROPLET_${name}_archive})
endforeach()

add_library(proplet_rocksdb INTERFACE)
if(PROPLET_STATIC_ROCKSDB AND NOT archives MATCHES NOTFOUND)
  set(is_static $<BOOL:$<TARGET_PROPERTY:PROPLET_STATIC_ROCKSDB>>)
  foreach(archive IN LISTS archives CMAKE_DL_LIBS)
    target_link_libraries(proplet_rocksdb INTERFACE $<${is_static}:${archive}>)
  endforeach()
  target_link_libraries(proplet_rocksdb INTERFACE $<$<NOT:${is_static}>:PkgConfig::proplet_rocksdb>)
else()
  target_link_libraries(proplet_rocksdb INTERFACE PkgConfig::proplet_rocksdb)
endif()

function(proplet_link_rocksdb_statically program)
  set_target_properties(${program} PROPERTIES PROPLET_STATIC_ROCKSDB ON)
endfunction()
