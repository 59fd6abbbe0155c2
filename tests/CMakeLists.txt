find_package(doctest REQUIRED)
find_package(nlohmann_json REQUIRED)

# Files named *_test.cpp hold the test cases; the others hold what they share.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
if(NOT PROPLET_BUILD_TOOLS)
  list(FILTER sources EXCLUDE REGEX "^tools/")
endif()

# The tests that speak of threads are the ones for TSan.
if(PROPLET_SANITIZE STREQUAL thread)
  # doctest's signal handler allocates, and so hangs when a report of TSan aborts.
  set_source_files_properties(main.cpp PROPERTIES COMPILE_DEFINITIONS DOCTEST_CONFIG_NO_POSIX_SIGNALS)
  foreach(source IN LISTS sources)
    file(STRINGS ${source} mentions REGEX "thread" LIMIT_COUNT 1)
    if(source MATCHES "_test\\.cpp$" AND mentions STREQUAL "")
      list(REMOVE_ITEM sources ${source})
    endif()
  endforeach()
endif()

add_subdirectory(fuzz)
list(FILTER sources EXCLUDE REGEX "^fuzz/(targets/|fuzzer\\.cpp)|^queries/script\\.cpp")

add_executable(proplet_tests ${sources})
proplet_use_internals(proplet_tests)
proplet_warnings(proplet_tests)
proplet_link_rocksdb_statically(proplet_tests)
proplet_precompile(proplet_tests <fstream> <iostream> <random>)
# The tests spend their time in the library, so optimising them would only slow the build.
target_compile_options(proplet_tests PRIVATE -O0)
target_link_libraries(proplet_tests PRIVATE proplet_fuzz_targets doctest::doctest nlohmann_json::nlohmann_json
  proplet_rocksdb PkgConfig::proplet_zstd proplet::re2 ZLIB::ZLIB Threads::Threads)
if(PROPLET_BUILD_TOOLS)
  add_dependencies(proplet_tests proplet_command shapes lookup)
  set_source_files_properties(tools/talk_command_test.cpp PROPERTIES
    COMPILE_DEFINITIONS SHAPES_EXAMPLE="$<TARGET_FILE:shapes>")
  set_source_files_properties(tools/complete_command_test.cpp PROPERTIES
    COMPILE_DEFINITIONS LOOKUP_EXAMPLE="$<TARGET_FILE:lookup>")
  target_link_libraries(proplet_tests PRIVATE proplet_tools)
  target_compile_definitions(proplet_tests PRIVATE PROPLET_COMMAND="$<TARGET_FILE:proplet_command>")
endif()

# Each file is one ctest test, so that `ctest --parallel` spreads them over the cores.
list(FILTER sources INCLUDE REGEX "_test\\.cpp$")
foreach(source IN LISTS sources)
  string(REGEX REPLACE "_test\\.cpp$" "" name ${source})
  add_test(NAME ${name} COMMAND proplet_tests "--source-file=*tests/${source}")
  set_tests_properties(${name} PROPERTIES TIMEOUT 600 FAIL_REGULAR_EXPRESSION "test cases: +0 \\|")
endforeach()

if(PROPLET_BUILD_PYTHON)
  add_dependencies(proplet_tests proplet_python)
  file(GLOB scripts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*_test.py)
  foreach(script IN LISTS scripts)
    string(REGEX REPLACE "_test\\.py$" "" name ${script})
    add_test(NAME ${name} COMMAND ${PROPLET_PYTHON} -B -m pytest -q -p no:cacheprovider ${script}
      WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
    set_tests_properties(${name} PROPERTIES TIMEOUT 600
      ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/python;PROPLET_COMMAND=${PROJECT_BINARY_DIR}/proplet")
  endforeach()
endif()

# These make and remove thousands of files, and no outcome depends on a real disk.
if(EXISTS /dev/shm)
  list(FILTER sources INCLUDE REGEX "(faults|/damage|/kill)_test\\.cpp$")
  list(TRANSFORM sources REPLACE "_test\\.cpp$" "")
  set_tests_properties(${sources} PROPERTIES ENVIRONMENT TMPDIR=/dev/shm)
endif()
