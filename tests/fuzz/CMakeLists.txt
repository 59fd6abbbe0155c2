# The targets are plain functions, which the tests call on the kept inputs and libFuzzer on its own.
file(GLOB sources CONFIGURE_DEPENDS targets/*.cpp)
add_library(proplet_fuzz_targets STATIC ${sources} ../queries/script.cpp)
proplet_use_internals(proplet_fuzz_targets)
proplet_warnings(proplet_fuzz_targets)
proplet_precompile(proplet_fuzz_targets <fstream>)
target_compile_options(proplet_fuzz_targets PRIVATE -O0)
target_compile_definitions(proplet_fuzz_targets PUBLIC PROPLET_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_include_directories(proplet_fuzz_targets SYSTEM PRIVATE ${PROJECT_BINARY_DIR}/storage/generated)
add_dependencies(proplet_fuzz_targets proplet_storage)
target_link_libraries(proplet_fuzz_targets PUBLIC proplet::proplet PRIVATE PkgConfig::zstd ZLIB::ZLIB)

# It links only with PROPLET_SANITIZE=address, but is always declared, so that clang-tidy finds its source.
add_executable(proplet_fuzzer EXCLUDE_FROM_ALL fuzzer.cpp)
proplet_use_internals(proplet_fuzzer)
proplet_warnings(proplet_fuzzer)
target_link_libraries(proplet_fuzzer PRIVATE proplet_fuzz_targets)
target_link_options(proplet_fuzzer PRIVATE -fsanitize=fuzzer)
set_target_properties(proplet_fuzzer PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
