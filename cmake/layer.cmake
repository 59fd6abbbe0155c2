# Lets a target include the layers' internal headers, as "storage/records.hpp".
function(proplet_use_internals target)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  target_link_libraries(${target} PRIVATE absl::flat_hash_map absl::flat_hash_set fmt::fmt)
endfunction()

# Nearly every file needs these, and parsing them once saves a third of the build.
function(proplet_precompile target)
  target_precompile_headers(${target} PRIVATE <algorithm> <chrono> <filesystem> <functional> <future> <map>
    <optional> <set> <span> <sstream> <absl/container/flat_hash_map.h> <absl/container/flat_hash_set.h>
    <fmt/format.h> ${ARGN})
endfunction()

function(proplet_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra $<$<BOOL:${PROPLET_WERROR}>:-Werror>)
endfunction()

# A library of all the sources under the current folder, whose public headers are in include/.
# A file named *_main.cpp is a program of its own.
function(proplet_layer target)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "_main\\.cpp$")
  add_library(${target} STATIC ${sources})
  target_compile_features(${target} PUBLIC cxx_std_20)
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/include)
    target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
  endif()
  proplet_use_internals(${target})
  proplet_warnings(${target})
  proplet_precompile(${target})
endfunction()
