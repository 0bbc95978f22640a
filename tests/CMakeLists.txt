find_package(Catch2 REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(nlohmann_json REQUIRED)

add_subdirectory(benchmarks)
add_subdirectory(fuzz)

pipewright_optimize_folder(-O0)
# Test programs stay out of bin/, which holds only the product.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

if(Catch2_VERSION VERSION_LESS 3)
  set(catch_header <catch2/catch.hpp>)
else()
  set(catch_header <catch2/catch_all.hpp>)
endif()

pipewright_module(support USES pipewright_model Catch2::Catch2 rapidcheck nlohmann_json::nlohmann_json)
target_precompile_headers(pipewright_support PRIVATE ${catch_header} <filesystem> <random> <stop_token> <span>)
set_source_files_properties(support/paths.cpp PROPERTIES COMPILE_DEFINITIONS
  "PIPEWRIGHT_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";PIPEWRIGHT_BINARY_DIR=\"${PROJECT_BINARY_DIR}\"")
if(PIPEWRIGHT_WINDOW)
  pipewright_module(ui_support USES pipewright_support pipewright_document Qt6::Test)
  target_precompile_headers(pipewright_ui_support PRIVATE ${catch_header} <QtWidgets> <QTest> <random> <stop_token>)
  set_source_files_properties(ui_support/main.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON SKIP_UNITY_BUILD_INCLUSION ON)
endif()

# An entry that shows as skipped where the public data is absent. Further arguments are those of add_test().
function(pipewright_public_data_test name)
  add_test(NAME ${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/with-public-data ${ARGN})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600 FAIL_REGULAR_EXPRESSION "No tests ran")
endfunction()

# The programs that have cases tagged [public-data], which run as <name>-public-data.
set(public_data_readers decomposition powell auto io gis)

# Makes the program test-<name> of a folder's files.
function(pipewright_test folder name support)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(test-${name} ${sources})
  target_link_libraries(test-${name} PRIVATE ${support} ${ARGN})
  target_precompile_headers(test-${name} REUSE_FROM ${support})
  # Executables default to -fPIE, with which the library's precompiled header would not be used.
  set_target_properties(test-${name} PROPERTIES POSITION_INDEPENDENT_CODE OFF)
  target_compile_options(test-${name} PRIVATE ${CMAKE_CXX_COMPILE_OPTIONS_PIC})
  set(run $<TARGET_FILE:test-${name}>)
  if(name IN_LIST public_data_readers)
    pipewright_public_data_test(${name}-public-data ${run} [public-data])
    list(APPEND run ~[public-data]~[.])
  endif()
  add_test(NAME ${name} COMMAND ${run})
  # The data is kept from the other cases, so that one which reads it fails on every machine until it is tagged.
  set_tests_properties(${name} PROPERTIES TIMEOUT 600 ENVIRONMENT PIPEWRIGHT_SHARED=/nonexistent
                                          FAIL_REGULAR_EXPRESSION "from the public data|No tests ran")
endfunction()

foreach(module model graph hydraulics editing properties targets design design/tree design/decomposition design/powell
               design/auto design/methods study io io/gis)
  cmake_path(GET module FILENAME name)
  pipewright_test(core/${module} ${name} pipewright_support pipewright_${name} pipewright_io Catch2::Catch2WithMain)
endforeach()
target_link_libraries(test-auto PRIVATE pipewright_methods)
target_link_libraries(test-io PRIVATE pipewright_editing)

pipewright_test(cli cli pipewright_support pipewright_core Catch2::Catch2WithMain)
add_dependencies(test-cli pipewright-cli)

add_test(NAME installed-library COMMAND ${CMAKE_COMMAND} -DBUILD=${PROJECT_BINARY_DIR} -DCOMPILER=${CMAKE_CXX_COMPILER}
         -DGENERATOR=${CMAKE_GENERATOR} -P ${CMAKE_CURRENT_SOURCE_DIR}/consumer/check.cmake)

# It needs Node.js and times its designs, so it runs alone and only with `-C referee`.
pipewright_public_data_test(referee ${CMAKE_CURRENT_SOURCE_DIR}/referee ${PROJECT_BINARY_DIR} CONFIGURATIONS referee)
set_tests_properties(referee PROPERTIES RUN_SERIAL ON)

if(PIPEWRIGHT_WINDOW)
  foreach(module document widgets forms jobs canvas charts panels brief solvers period exchange compare report window)
    pipewright_test(ui/${module} ui-${module} pipewright_ui_support pipewright_${module})
  endforeach()
  target_link_libraries(test-ui-charts PRIVATE Qt6::Charts)
  add_dependencies(test-ui-window pipewright)
endif()
