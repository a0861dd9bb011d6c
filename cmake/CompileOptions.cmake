# Gives `target` the language level, warnings and include paths of the project's own code.
function(oscsat_compile_options target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  target_include_directories(${target} SYSTEM PRIVATE ${OSCSAT_HEADER_FOLDERS})
  # Fused multiply-adds round differently, and a seeded run must repeat on every CPU.
  target_compile_options(${target} PRIVATE -ffp-contract=off -ffunction-sections -fdata-sections
                         -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion)
  if(OSCSAT_WERROR)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
  if(OSCSAT_CHECKS OR OSCSAT_SANITIZE)
    target_compile_definitions(${target} PRIVATE OSCSAT_CHECKS)
  endif()
  if(OSCSAT_SANITIZE)
    target_compile_options(${target} PRIVATE -fsanitize=address,undefined -fno-sanitize-recover=all)
    target_link_options(${target} PUBLIC -fsanitize=address,undefined)
  elseif(OSCSAT_SANITIZE_UNDEFINED)
    # The checks on every pointer would double the time to compile; AddressSanitizer covers them.
    target_compile_options(${target} PRIVATE -fsanitize=undefined -fno-sanitize-recover=all
                           -fno-sanitize=null,alignment,vptr,pointer-overflow,object-size)
    target_link_options(${target} PUBLIC -fsanitize=undefined)
  endif()
  if(OSCSAT_SANITIZE_THREADS)
    target_compile_options(${target} PRIVATE -fsanitize=thread)
    target_link_options(${target} PUBLIC -fsanitize=thread)
  endif()
  oscsat_group_by_folder(${target})
endfunction()

# With CMAKE_UNITY_BUILD, each folder's sources become one unit, so that the standard headers are
# compiled once a folder. Outside the solver, where the size of a unit cannot change what its loops
# inline, subfolders join their parent. Sources that configure a library through macros stay on
# their own.
function(oscsat_group_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources INCLUDE REGEX "\\.cpp$")
  list(LENGTH sources count)
  list(FILTER sources EXCLUDE REGEX "/(simd/[a-z_]+|support/text|cli/terminal/console|harness/main)\\.cpp$")
  if(count GREATER 1)
    foreach(source ${sources})
      get_filename_component(folder ${source} ABSOLUTE)
      get_filename_component(folder ${folder} DIRECTORY)
      file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR} ${folder})
      string(REGEX REPLACE "^(src/(cli|io|tools)|tests/[a-z]+)/.*" "\\1" folder ${folder})
      string(MAKE_C_IDENTIFIER ${folder} group)
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endforeach()
  endif()
endfunction()

# For code in which no run spends its time. It compiles in half the time, and a smaller program
# starts sooner.
function(oscsat_favour_size target)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-Os>)
endfunction()

# For code outside the solver's loops. AddressSanitizer's checks become calls, which run slower but
# compile faster, and the checks on every pointer, which it mostly covers, are left to it.
function(oscsat_sanitize_cheaply target)
  if(OSCSAT_SANITIZE AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    target_compile_options(${target} PRIVATE -O0 -fno-sanitize=null,alignment,vptr,pointer-overflow
                           --param=asan-instrumentation-with-call-threshold=0)
  endif()
endfunction()

# Sets `result` to the C++ sources below the given folders of the current source directory.
function(oscsat_sources result)
  list(TRANSFORM ARGN APPEND "/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
  set(${result} ${sources} PARENT_SCOPE)
endfunction()
