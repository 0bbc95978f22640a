pipewright_optimize_folder(${PIPEWRIGHT_UI_OPTIMIZATION})
add_compile_definitions(PIPEWRIGHT_VERSION="${PROJECT_VERSION}")
find_package(CLI11 2 REQUIRED)

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(pipewright-cli ${cli_sources})
target_link_libraries(pipewright-cli PRIVATE pipewright_core CLI11::CLI11)

if(PIPEWRIGHT_WINDOW)
  add_executable(pipewright window/main.cpp)
  target_link_libraries(pipewright PRIVATE pipewright_window)
endif()
