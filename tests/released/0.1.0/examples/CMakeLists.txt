# A project of its own, as a user's would be.
cmake_minimum_required(VERSION 3.22)
project(searoom_examples LANGUAGES CXX)

if(SEAROOM_SOURCE)
  add_subdirectory(${SEAROOM_SOURCE} searoom)
else()
  find_package(searoom REQUIRED)
endif()

add_executable(control_loop control_loop.cpp)
target_link_libraries(control_loop PRIVATE searoom::planner)

if(TARGET searoom::io)
  add_executable(run_scenario run_scenario.cpp)
  target_link_libraries(run_scenario PRIVATE searoom::io)
endif()
