# One program for each parser. scripts/fuzz.sh builds and runs them.
add_library(oscsat_fuzz_targets OBJECT targets.cpp)
oscsat_compile_options(oscsat_fuzz_targets)
target_link_libraries(oscsat_fuzz_targets PUBLIC oscsat_tools)

file(GLOB parsers CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/seeds seeds/*)
add_custom_target(fuzzers)
foreach(parser ${parsers})
  add_executable(fuzz_${parser})
  target_link_libraries(fuzz_${parser} PRIVATE oscsat_fuzz_targets)
  target_link_options(fuzz_${parser} PRIVATE -fsanitize=fuzzer)
  add_dependencies(fuzzers fuzz_${parser})
endforeach()
