cmake_minimum_required(VERSION 3.22)
project(searoom VERSION 0.1.0 DESCRIPTION "A motion planner for ships" LANGUAGES CXX)

option(SEAROOM_IO "Build searoom::io and the command, which need GDAL" ON)
option(SEAROOM_TESTS "Build the tests and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(SEAROOM_WERROR "Treat warnings as errors" OFF)
option(SEAROOM_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

include(GNUInstallDirs)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
  endif()
  # With paths made relative, a wheel or another checkout reuses what was compiled here.
  find_program(SEAROOM_CCACHE ccache)
  if(SEAROOM_CCACHE)
    set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} CCACHE_NOHASHDIR=1 ${SEAROOM_CCACHE})
  endif()
endif()

find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(SEAROOM_IPOPT REQUIRED IMPORTED_TARGET ipopt)

if(SEAROOM_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()

# What every target of the project compiles with.
function(searoom_target name)
  target_compile_features(${name} PUBLIC cxx_std_20)
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  # -Wno-psabi: vector registers are passed only to inlined functions.
  target_compile_options(${name} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wno-psabi
                                         -fno-math-errno -fno-semantic-interposition
                                         $<$<BOOL:${SEAROOM_WERROR}>:-Werror>)
  target_link_libraries(${name} PRIVATE fmt::fmt)
endfunction()

# Each folder is compiled as one unit, since most of the time goes to the headers of libraries.
function(searoom_sources name)
  foreach(folder IN LISTS ARGN)
    file(GLOB sources CONFIGURE_DEPENDS src/${folder}/*.cpp)
    target_sources(${name} PRIVATE ${sources})
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  set_target_properties(${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  searoom_target(${name})
endfunction()

# The planner reads no file and links no GDAL, so that it can go on board.
add_library(searoom_planner STATIC)
add_library(searoom::planner ALIAS searoom_planner)
set_target_properties(searoom_planner PROPERTIES EXPORT_NAME planner)
searoom_sources(searoom_planner geometry model world rules ocp manoeuvre route improve pilot)
target_include_directories(searoom_planner PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                                  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(searoom_planner PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen> PkgConfig::SEAROOM_IPOPT)
# GCC clears and copies small matrices with string instructions, which are slow to start.
include(CheckCXXCompilerFlag)
check_cxx_compiler_flag(-mstringop-strategy=libcall SEAROOM_HAS_STRINGOP)
if(SEAROOM_HAS_STRINGOP)
  set_source_files_properties(src/ocp/interior_point.cpp src/manoeuvre/ship_problem.cpp
                              PROPERTIES COMPILE_OPTIONS -mstringop-strategy=libcall)
endif()
if(SEAROOM_SANITIZE)
  # Optimising Eigen's decompositions under sanitizers takes minutes.
  set_source_files_properties(src/model/trim.cpp PROPERTIES COMPILE_OPTIONS -O0)
endif()
# Debian's IPOPT 3.11 headers need to be told that <cstddef> exists.
set_source_files_properties(src/ocp/ipopt.cpp PROPERTIES COMPILE_DEFINITIONS HAVE_CSTDDEF)

if(SEAROOM_IO)
  find_package(GDAL REQUIRED)
  find_package(nlohmann_json REQUIRED)
  find_package(pugixml REQUIRED)
  find_package(CLI11 REQUIRED)
  find_package(Threads REQUIRED)
  pkg_check_modules(SEAROOM_GEOGRAPHICLIB REQUIRED IMPORTED_TARGET geographiclib)

  file(GLOB assets CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} examples/*json examples/*.csv src/report/page/*)
  add_custom_command(
    OUTPUT assets.cpp
    COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} "-DFILES=${assets}" -DOUT=${PROJECT_BINARY_DIR}/assets.cpp
            -P ${PROJECT_SOURCE_DIR}/cmake/embed.cmake
    DEPENDS ${assets} cmake/embed.cmake
    VERBATIM)
  set_source_files_properties(${PROJECT_BINARY_DIR}/assets.cpp PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)

  add_library(searoom_io STATIC ${PROJECT_BINARY_DIR}/assets.cpp)
  add_library(searoom::io ALIAS searoom_io)
  set_target_properties(searoom_io PROPERTIES EXPORT_NAME io)
  searoom_sources(searoom_io sim score io/text io io/chart io/ais io/route report campaign api)
  # Optimising it under sanitizers takes longer than its tests save.
  target_compile_options(searoom_io PRIVATE $<$<BOOL:${SEAROOM_SANITIZE}>:-O0>)
  target_compile_definitions(searoom_io PRIVATE SEAROOM_VERSION="${PROJECT_VERSION}")
  target_link_libraries(searoom_io PUBLIC searoom_planner
                                   PRIVATE GDAL::GDAL pugixml::pugixml PkgConfig::SEAROOM_GEOGRAPHICLIB
                                           $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

  add_executable(searoom)
  searoom_sources(searoom cli)
  # The command's own code is not where the time goes.
  target_compile_options(searoom PRIVATE $<IF:$<BOOL:${SEAROOM_SANITIZE}>,-O0,-O1>)
  target_compile_definitions(searoom PRIVATE SEAROOM_VERSION="${PROJECT_VERSION}")
  target_link_libraries(searoom PRIVATE searoom_io CLI11::CLI11 nlohmann_json::nlohmann_json Threads::Threads)
endif()

if(SKBUILD)
  add_subdirectory(python)
else()
  include(cmake/install.cmake)
endif()

if(SEAROOM_TESTS AND SEAROOM_IO AND NOT SKBUILD)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(bench)
endif()
