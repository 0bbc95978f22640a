pipewright_optimize_folder(${PIPEWRIGHT_UI_OPTIMIZATION})
find_package(CLI11 2 REQUIRED)

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
if(cli_sources)
add_executable(pipewright-cli ${cli_sources})
target_link_libraries(pipewright-cli PRIVATE pipewright_core CLI11::CLI11)
endif()

file(GLOB window_sources CONFIGURE_DEPENDS window/*.cpp)
if(PIPEWRIGHT_WINDOW AND window_sources)
  add_executable(pipewright ${window_sources})
  target_link_libraries(pipewright PRIVATE pipewright_window)
endif()
