cmake_minimum_required(VERSION 3.22)
project(oscsat VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "A MaxSAT solver that simulates coupled oscillators")

option(OSCSAT_TESTS "Build the tests" OFF)
option(OSCSAT_BENCHMARKS "Build the benchmarks" OFF)
option(OSCSAT_FUZZERS "Build the fuzzers, which needs Clang" OFF)
option(OSCSAT_STATIC "Link the program statically where the libraries allow it" ON)
option(OSCSAT_WERROR "Treat compiler warnings as errors" OFF)
option(OSCSAT_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

if(OSCSAT_FUZZERS)
  set(OSCSAT_SANITIZE ON)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

include(cmake/Dependencies.cmake)
include(cmake/CompileOptions.cmake)

add_subdirectory(src)
if(OSCSAT_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(OSCSAT_BENCHMARKS)
  add_subdirectory(benchmarks)
endif()
if(OSCSAT_FUZZERS)
  add_subdirectory(tests/fuzz)
endif()
