# How the project's targets are compiled. docs/development.md gives the reasons.

# What every target of the project compiles with.
function(searoom_target name)
  target_compile_features(${name} PUBLIC cxx_std_20)
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR}/include)
  # -Wno-psabi: vector registers are passed only to inlined functions.
  target_compile_options(${name} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wno-psabi
                                         -fno-math-errno -fno-semantic-interposition
                                         $<$<BOOL:${SEAROOM_WERROR}>:-Werror>)
  target_link_libraries(${name} PRIVATE fmt::fmt)
endfunction()

# searoom_unit(NAME FOLDER... [EXCEPT OTHER])
# Adds the sources of these folders of src/ to a target as one translation unit, without those of the target OTHER.
# Most of a file's time goes to the templates of libraries, and a unit instantiates them once for all its files.
function(searoom_unit name)
  cmake_parse_arguments(PARSE_ARGV 1 unit "" EXCEPT "")
  list(TRANSFORM unit_UNPARSED_ARGUMENTS REPLACE ".+" "src/\\0/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${patterns})
  if(unit_EXCEPT)
    get_target_property(taken ${unit_EXCEPT} SOURCES)
    list(REMOVE_ITEM sources ${taken})
  endif()
  target_sources(${name} PRIVATE ${sources})
  string(MAKE_C_IDENTIFIER ${ARGV1} group)
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
  set_target_properties(${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
endfunction()

# Gives a target a lower level than a release's -O3. Under sanitizers, optimising it takes longer than its tests save.
function(searoom_optimise name level)
  target_compile_options(${name} PRIVATE $<IF:$<BOOL:${SEAROOM_SANITIZE}>,-O0,$<$<CONFIG:Release>:${level}>>)
endfunction()

# Precompiles the standard headers, for a target of many units. Every source must be compiled with the same options.
# Sanitizer builds go without, so that ccache can share their objects between the solver's two paths.
function(searoom_precompile name)
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND NOT SEAROOM_SANITIZE)
    target_precompile_headers(${name} PRIVATE <algorithm> <array> <chrono> <cmath> <functional> <map> <memory> <numeric>
                                              <optional> <span> <string> <unordered_map> <variant> <vector> <fmt/core.h>)
    # Lets ccache see which precompiled header a unit uses.
    target_compile_options(${name} PRIVATE -fpch-preprocess)
  endif()
endfunction()
