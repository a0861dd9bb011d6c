# Gives `target` the language level, warnings and include paths of the project's own code.
function(oscsat_compile_options target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  # Fused multiply-adds round differently, and a seeded run must repeat on every CPU.
  target_compile_options(${target} PRIVATE -ffp-contract=off -ffunction-sections -fdata-sections
                         -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion)
  if(OSCSAT_WERROR)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
  if(OSCSAT_SANITIZE)
    target_compile_options(${target} PRIVATE -fsanitize=address,undefined -fno-sanitize-recover=all)
    target_link_options(${target} PUBLIC -fsanitize=address,undefined)
  endif()
endfunction()

# Sets `result` to the C++ sources below the given folders of the current source directory.
function(oscsat_sources result)
  list(TRANSFORM ARGN APPEND "/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
  set(${result} ${sources} PARENT_SCOPE)
endfunction()
