# Sanitized libraries cannot be linked into ordinary programs.
if(OSCSAT_SANITIZE OR OSCSAT_SANITIZE_UNDEFINED OR NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

set(linked dynamically)
if(OSCSAT_STATIC AND NOT BUILD_SHARED_LIBS)
  set(linked statically)
endif()
add_test(NAME install COMMAND Python3::Interpreter -B -m unittest test_install
         WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
set_tests_properties(install PROPERTIES
                     ENVIRONMENT "OSCSAT_BUILD=${PROJECT_BINARY_DIR};OSCSAT_LINKED=${linked}")
