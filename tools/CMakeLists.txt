find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
pkg_check_modules(httplib REQUIRED IMPORTED_TARGET cpp-httplib)
pkg_check_modules(libedit REQUIRED IMPORTED_TARGET libedit)

# All but main() is a library, so that tests can call its parts.
file(GLOB sources CONFIGURE_DEPENDS cli/*.cpp commands/*.cpp shell/*.cpp web/*.cpp)
add_library(proplet_tools STATIC ${sources})
proplet_use_internals(proplet_tools)
proplet_warnings(proplet_tools)
proplet_precompile(proplet_tools)
target_link_libraries(proplet_tools PUBLIC proplet::proplet
  PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json PkgConfig::httplib PkgConfig::libedit)
proplet_embed(proplet_tools web/page * tools/web/page.hpp proplet::tools::web::page_files)

add_executable(proplet_command main.cpp)
proplet_use_internals(proplet_command)
proplet_warnings(proplet_command)
proplet_link_rocksdb_statically(proplet_command)
target_link_libraries(proplet_command PRIVATE proplet_tools)
set_target_properties(proplet_command PROPERTIES
  OUTPUT_NAME proplet RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# A load frees on one thread what another has allocated, and a first query is mostly page faults. jemalloc
# on huge pages helps both. The library leaves this choice to its program.
find_library(JEMALLOC_ARCHIVE libjemalloc_pic.a)
if(PROPLET_JEMALLOC AND JEMALLOC_ARCHIVE)
  target_sources(proplet_command PRIVATE allocator.cpp)
  target_link_libraries(proplet_command PRIVATE ${JEMALLOC_ARCHIVE} ${CMAKE_DL_LIBS})
  target_link_options(proplet_command PRIVATE LINKER:--undefined=mallocx)
endif()
if(CMAKE_SYSTEM_NAME STREQUAL Linux AND PROPLET_STATIC_ROCKSDB)
  target_link_options(proplet_command PRIVATE -no-pie LINKER:--as-needed)
endif()

# The man page and the shell completions are made from the commands' own declarations.
file(GLOB sources CONFIGURE_DEPENDS describe/*.cpp)
add_executable(proplet_describe ${sources})
proplet_use_internals(proplet_describe)
proplet_warnings(proplet_describe)
target_link_libraries(proplet_describe PRIVATE proplet_tools absl::strings proplet::re2)
set(descriptions proplet.1 proplet.bash _proplet proplet.fish)
add_custom_command(OUTPUT ${descriptions} COMMAND proplet_describe ${CMAKE_CURRENT_BINARY_DIR}
  DEPENDS proplet_describe COMMENT "Writing the man page and the shell completions" VERBATIM)
add_custom_target(proplet_descriptions ALL DEPENDS ${descriptions})
