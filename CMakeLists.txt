cmake_minimum_required(VERSION 3.22)
project(searoom VERSION 0.1.0 DESCRIPTION "A motion planner for ships" LANGUAGES CXX)

option(SEAROOM_TESTS "Build the tests and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(SEAROOM_WERROR "Treat warnings as errors" OFF)
option(SEAROOM_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(IPOPT REQUIRED IMPORTED_TARGET ipopt)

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
                                         -fno-math-errno $<$<BOOL:${SEAROOM_WERROR}>:-Werror>)
  target_link_libraries(${name} PRIVATE fmt::fmt)
endfunction()

function(searoom_sources name)
  list(TRANSFORM ARGN REPLACE "(.+)" "src/\\1/*.cpp")
  file(GLOB sources CONFIGURE_DEPENDS ${ARGN})
  target_sources(${name} PRIVATE ${sources})
  searoom_target(${name})
endfunction()

# The planner reads no file and links no GDAL, so that it can go on board.
add_library(searoom_planner STATIC)
add_library(searoom::planner ALIAS searoom_planner)
searoom_sources(searoom_planner geometry vessel chart traffic colregs ocp manoeuvre lattice improve planner)
target_include_directories(searoom_planner PUBLIC include)
target_link_libraries(searoom_planner PRIVATE Eigen3::Eigen PkgConfig::IPOPT)
# GCC clears and copies small matrices with string instructions, which are slow to start.
include(CheckCXXCompilerFlag)
check_cxx_compiler_flag(-mstringop-strategy=libcall SEAROOM_HAS_STRINGOP)
if(SEAROOM_HAS_STRINGOP)
  set_source_files_properties(src/ocp/interior_point.cpp src/manoeuvre/ship_problem.cpp
                              PROPERTIES COMPILE_OPTIONS -mstringop-strategy=libcall)
endif()
# Debian's IPOPT 3.11 headers need to be told that <cstddef> exists.
set_source_files_properties(src/ocp/ipopt.cpp PROPERTIES COMPILE_DEFINITIONS HAVE_CSTDDEF)

find_package(GDAL REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)
find_package(CLI11 REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(GEOGRAPHICLIB REQUIRED IMPORTED_TARGET geographiclib)

add_library(searoom_io STATIC)
add_library(searoom::io ALIAS searoom_io)
searoom_sources(searoom_io sim score io io/text io/chart io/ais io/route report campaign)
target_link_libraries(searoom_io PUBLIC searoom_planner
                                 PRIVATE GDAL::GDAL nlohmann_json::nlohmann_json pugixml::pugixml PkgConfig::GEOGRAPHICLIB)

set_property(SOURCE src/report/exports.cpp PROPERTY COMPILE_DEFINITIONS SEAROOM_VERSION="${PROJECT_VERSION}")

add_executable(searoom)
searoom_sources(searoom cli)
target_compile_definitions(searoom PRIVATE SEAROOM_VERSION="${PROJECT_VERSION}")
target_link_libraries(searoom PRIVATE searoom_io CLI11::CLI11 nlohmann_json::nlohmann_json Threads::Threads)

if(SEAROOM_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(bench)
endif()
