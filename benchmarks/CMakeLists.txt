find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(SQLite3 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(proplet_bench ${sources})
proplet_use_internals(proplet_bench)
proplet_warnings(proplet_bench)
proplet_precompile(proplet_bench)
add_dependencies(proplet_bench proplet_command)
target_compile_definitions(proplet_bench PRIVATE PROPLET_PEERS="${CMAKE_CURRENT_SOURCE_DIR}/peers"
  PROPLET_COMMAND="$<TARGET_FILE:proplet_command>")
target_link_libraries(proplet_bench PRIVATE proplet::proplet CLI11::CLI11 nlohmann_json::nlohmann_json
  absl::strings SQLite::SQLite3 ${RE2_LIBRARY})
set_target_properties(proplet_bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
