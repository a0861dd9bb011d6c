# The solver library.
oscsat_sources(sources ${OSCSAT_LIBRARY_FOLDERS})
add_library(oscsat ${sources})
add_library(oscsat::oscsat ALIAS oscsat)
oscsat_compile_options(oscsat)
target_include_directories(oscsat PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_compile_definitions(oscsat PRIVATE OSCSAT_VERSION="${PROJECT_VERSION}")
target_link_libraries(oscsat PRIVATE Threads::Threads Eigen3::Eigen nlohmann_json::nlohmann_json
                                     ${OSCSAT_ARCHIVE_LIBRARIES} ${CADICAL_LIBRARY})
if(OSCSAT_LP_SOLVER)
  target_compile_definitions(oscsat PRIVATE OSCSAT_WITH_${OSCSAT_LP_SOLVER})
  target_include_directories(oscsat SYSTEM PRIVATE ${${OSCSAT_LP_SOLVER}_INCLUDE_DIR})
  target_link_libraries(oscsat PRIVATE ${OSCSAT_LP_LIBRARIES})
endif()
set(kernels dynamics/coupled/simd/kernels.cpp dynamics/paper/simd/kernels.cpp)
if(OSCSAT_SANITIZE)
  # Every vector is a temporary behind a reference, and guarding those takes minutes to compile.
  # Loads, stores and arithmetic are still checked.
  set_property(SOURCE ${kernels} APPEND PROPERTY COMPILE_OPTIONS
               -fno-sanitize=null,alignment,vptr,pointer-overflow,object-size
               -fno-sanitize-address-use-after-scope)
endif()
if(OSCSAT_SANITIZE_THREADS)
  # A vector loop touches only what its thread owns, and watching it would take most of the time.
  # Its scalar twin is the quickest to compile.
  set_property(SOURCE ${kernels} APPEND PROPERTY COMPILE_OPTIONS
               -O2 -fno-sanitize=thread)
  set_property(SOURCE ${kernels} APPEND PROPERTY COMPILE_DEFINITIONS
               HWY_DISABLED_TARGETS=0 HWY_COMPILE_ONLY_SCALAR)
endif()
if(NOT OSCSAT_READS_ZSTD)
  target_compile_definitions(oscsat PRIVATE OSCSAT_WITHOUT_ZSTD)
endif()

# The incremental C interface.
oscsat_sources(sources bindings/ipamir)
add_library(oscsat_ipamir ${sources})
add_library(oscsat::ipamir ALIAS oscsat_ipamir)
set_target_properties(oscsat_ipamir PROPERTIES OUTPUT_NAME ipamiroscsat EXPORT_NAME ipamir)
oscsat_compile_options(oscsat_ipamir)
target_compile_definitions(oscsat_ipamir PRIVATE "OSCSAT_SIGNATURE=\"oscsat ${PROJECT_VERSION}\"")
target_link_libraries(oscsat_ipamir PUBLIC oscsat)

# What the program builds on the library: generators, studies, circuits and batches.
oscsat_sources(sources tools)
set(assets ${CMAKE_CURRENT_BINARY_DIR}/assets.cpp)
oscsat_embed(${assets} tools/report/assets.hpp ${CMAKE_CURRENT_SOURCE_DIR}/tools/report/assets)
add_library(oscsat_tools STATIC ${sources} ${assets})
oscsat_compile_options(oscsat_tools)
oscsat_sanitize_cheaply(oscsat_tools)
target_link_libraries(oscsat_tools PUBLIC oscsat PRIVATE Eigen3::Eigen nlohmann_json::nlohmann_json)

# The program.
oscsat_sources(sources cli)
add_executable(oscsat_cli ${sources})
oscsat_compile_options(oscsat_cli)
oscsat_favour_size(oscsat_cli)
oscsat_sanitize_cheaply(oscsat_cli)
set_target_properties(oscsat_cli PROPERTIES OUTPUT_NAME oscsat
                                            RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_compile_definitions(oscsat_cli PRIVATE OSCSAT_VERSION="${PROJECT_VERSION}")
target_link_libraries(oscsat_cli PRIVATE oscsat_tools Threads::Threads CLI11::CLI11
                                         nlohmann_json::nlohmann_json)
if(OSCSAT_STATIC_LIBRARIES)
  target_link_libraries(oscsat_cli PRIVATE oscsat ${OSCSAT_STATIC_LIBRARIES})
  target_link_options(oscsat_cli PRIVATE -static -Wl,--gc-sections ${OSCSAT_STATIC_LP_OPTIONS})
endif()

if(OSCSAT_PYTHON)
  set_target_properties(oscsat oscsat_tools PROPERTIES POSITION_INDEPENDENT_CODE ON)
  foreach(target oscsat oscsat_tools)
    # Without it, no function that the module could export would be inlined.
    target_compile_options(${target} PRIVATE -fno-semantic-interposition)
  endforeach()
  add_subdirectory(bindings/python)
endif()
