# A project of its own, which uses Pipewright as an outside program would. check.cmake builds and runs it.
cmake_minimum_required(VERSION 3.25)
project(Consumer LANGUAGES CXX)

find_package(Pipewright REQUIRED)
add_executable(least-cost least_cost.cpp)
target_link_libraries(least-cost PRIVATE Pipewright::core)
