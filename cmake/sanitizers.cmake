# Instruments every target. The flags are Clang's.
if(PROPLET_SANITIZE STREQUAL address)
  # The fuzzers' coverage counters are always in, so that one build serves both the tests and the fuzzers.
  set(sanitizers -fsanitize=address,undefined,fuzzer-no-link -fno-sanitize-recover=all)
  # An index between a vector's size and its capacity is a fault that ASan cannot see.
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
elseif(PROPLET_SANITIZE STREQUAL thread)
  set(sanitizers -fsanitize=thread)
else()
  message(FATAL_ERROR "PROPLET_SANITIZE is '${PROPLET_SANITIZE}', and must be address or thread")
endif()
add_compile_options(${sanitizers} -fno-omit-frame-pointer -gline-tables-only)
add_link_options(${sanitizers})
set(CMAKE_CXX_FLAGS_RELEASE -O1)
# A sanitizer brings its own allocator.
set(PROPLET_JEMALLOC OFF)
