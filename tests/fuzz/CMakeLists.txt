# Each *_fuzz.cpp is the libFuzzer program fuzz-<name>. The script `run` beside them builds and runs them.
option(PIPEWRIGHT_FUZZ "Build the fuzzers; needs Clang" OFF)
if(NOT PIPEWRIGHT_FUZZ)
  return()
endif()

# Coverage steers the search, so only the code that reads and checks input is measured. Tracing comparisons would
# slow it several times over to learn keywords that the seeds already hold.
foreach(module model io)
  target_compile_options(pipewright_${module} PRIVATE -O1 -fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp)
endforeach()

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
file(GLOB fuzzers CONFIGURE_DEPENDS *_fuzz.cpp)
foreach(source IN LISTS fuzzers)
  string(REGEX REPLACE ".*/(.*)_fuzz.cpp" "\\1" name ${source})
  add_executable(fuzz-${name} ${source})
  target_link_libraries(fuzz-${name} PRIVATE pipewright_io)
  target_link_options(fuzz-${name} PRIVATE -fsanitize=fuzzer)
endforeach()
target_compile_definitions(fuzz-brief PRIVATE FUZZ_NETWORK="${PROJECT_SOURCE_DIR}/tests/data/pumped.inp")
