# A project of its own, which uses oscsat as any other would.
cmake_minimum_required(VERSION 3.22)
project(oscsat_examples LANGUAGES C CXX)

set(OSCSAT_GIT_URL "" CACHE STRING "Build oscsat from this repository, not an installed copy")
set(OSCSAT_GIT_TAG "main" CACHE STRING "The branch, tag or commit to build")

if(OSCSAT_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(oscsat GIT_REPOSITORY ${OSCSAT_GIT_URL} GIT_TAG ${OSCSAT_GIT_TAG})
  FetchContent_MakeAvailable(oscsat)
else()
  find_package(oscsat 0.1 REQUIRED)
endif()

add_executable(seating seating.cpp)
target_link_libraries(seating PRIVATE oscsat::oscsat)

add_executable(race race.cpp)
target_link_libraries(race PRIVATE oscsat::oscsat)

add_executable(incremental incremental.c)
target_link_libraries(incremental PRIVATE oscsat::ipamir)
