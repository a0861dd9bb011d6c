# Provides the targets oscsat::oscsat and oscsat::ipamir.
include(CMakeFindDependencyMacro)
find_dependency(Threads)
find_dependency(LibArchive)
find_dependency(ZLIB)

find_library(OSCSAT_CADICAL_LIBRARY cadical)
if(NOT OSCSAT_CADICAL_LIBRARY)
  set(oscsat_FOUND FALSE)
  set(oscsat_NOT_FOUND_MESSAGE "oscsat needs CaDiCaL's library (Debian: libcadical-dev)")
  return()
endif()
if(NOT TARGET oscsat::cadical)
  add_library(oscsat::cadical UNKNOWN IMPORTED)
  set_target_properties(oscsat::cadical PROPERTIES IMPORTED_LOCATION "${OSCSAT_CADICAL_LIBRARY}")
endif()

include("${CMAKE_CURRENT_LIST_DIR}/oscsatTargets.cmake")
