find_package(Threads REQUIRED)
find_package(CLI11 REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(nlohmann_json REQUIRED)
find_package(LibArchive REQUIRED)
find_package(ZLIB REQUIRED)
find_library(CADICAL_LIBRARY cadical REQUIRED)
find_path(CADICAL_INCLUDE_DIR cadical.hpp REQUIRED)
# Highway, fmt and spdlog are used through their headers alone, so that the program links statically.
find_path(HIGHWAY_INCLUDE_DIR hwy/highway.h REQUIRED)
find_path(FMT_INCLUDE_DIR fmt/core.h REQUIRED)
find_path(SPDLOG_INCLUDE_DIR spdlog/spdlog.h REQUIRED)

# Highway's version has moved from one header to the other.
file(STRINGS ${HIGHWAY_INCLUDE_DIR}/hwy/highway.h in_highway REGEX "^#define HWY_(MAJOR|MINOR|PATCH) ")
file(STRINGS ${HIGHWAY_INCLUDE_DIR}/hwy/base.h in_base REGEX "^#define HWY_(MAJOR|MINOR|PATCH) ")
string(REGEX MATCHALL "[0-9]+" OSCSAT_HIGHWAY_VERSION "${in_highway};${in_base}")
list(JOIN OSCSAT_HIGHWAY_VERSION . OSCSAT_HIGHWAY_VERSION)
if(NOT OSCSAT_HIGHWAY_VERSION VERSION_GREATER_EQUAL 1.0.3)
  message(FATAL_ERROR "oscsat needs Highway 1.0.3 or later, but ${HIGHWAY_INCLUDE_DIR} has "
                      "'${OSCSAT_HIGHWAY_VERSION}'. CMAKE_PREFIX_PATH can name another.")
endif()
set(OSCSAT_HEADER_FOLDERS ${CADICAL_INCLUDE_DIR} ${HIGHWAY_INCLUDE_DIR} ${FMT_INCLUDE_DIR}
                          ${SPDLOG_INCLUDE_DIR})

# Loading libarchive and the dozen libraries behind it takes longer than solving a small instance,
# so the program is linked statically wherever that works. OSCSAT_STATIC_LIBRARIES is empty if not.
set(OSCSAT_ARCHIVE_LIBRARIES LibArchive::LibArchive ZLIB::ZLIB)
set(OSCSAT_STATIC_LIBRARIES "")
set(OSCSAT_READS_ZSTD ON)

include(CheckCXXSourceCompiles)
# Sets `result` to whether libarchive's `filter` links statically with the remaining arguments.
function(oscsat_check_static_filter result filter)
  set(CMAKE_REQUIRED_LINK_OPTIONS -static)
  set(CMAKE_REQUIRED_LIBRARIES ${ARGN} ${CADICAL_LIBRARY})
  check_cxx_source_compiles("#include <archive.h>
    int main() { return archive_read_support_filter_${filter}(archive_read_new()); }" ${result})
endfunction()

if(OSCSAT_STATIC AND NOT OSCSAT_SANITIZE AND NOT OSCSAT_SANITIZE_THREADS AND
   NOT OSCSAT_SANITIZE_UNDEFINED AND NOT BUILD_SHARED_LIBS)
  oscsat_check_static_filter(OSCSAT_HAS_STATIC_XZ xz archive z lzma bz2)
  if(OSCSAT_HAS_STATIC_XZ)
    # Bare names let the linker take the static file for the program and the shared one elsewhere.
    set(OSCSAT_ARCHIVE_LIBRARIES archive z)
    set(OSCSAT_STATIC_LIBRARIES archive z lzma bz2)
    oscsat_check_static_filter(OSCSAT_HAS_STATIC_ZSTD zstd archive zstd)
    if(OSCSAT_HAS_STATIC_ZSTD)
      list(APPEND OSCSAT_STATIC_LIBRARIES zstd)
    else()
      set(OSCSAT_READS_ZSTD OFF)
      message(STATUS "Without a static libzstd, oscsat will not read zstd files")
    endif()
  else()
    message(STATUS "Static libraries are missing, so oscsat is linked dynamically")
  endif()
endif()

# The simplex solver for linear relaxations: OSCSAT_LP_SOLVER is CLP or empty. The libraries
# are OSCSAT_LP_LIBRARIES here, and are looked for by OSCSAT_LP_NAMES once oscsat is installed.
set(OSCSAT_LP_SOLVER "")
set(OSCSAT_LP_NAMES "")
set(OSCSAT_STATIC_LP_OPTIONS "")
if(OSCSAT_LP)
  find_path(CLP_INCLUDE_DIR ClpSimplex.hpp PATH_SUFFIXES coin coin-or)
  find_library(CLP_LIBRARY Clp)
  find_library(COINUTILS_LIBRARY CoinUtils)
  if(CLP_INCLUDE_DIR AND CLP_LIBRARY AND COINUTILS_LIBRARY)
    set(OSCSAT_LP_SOLVER CLP)
    set(OSCSAT_LP_NAMES Clp CoinUtils)
    set(OSCSAT_LP_LIBRARIES ${CLP_LIBRARY} ${COINUTILS_LIBRARY})
  else()
    message(STATUS "Without COIN-OR Clp, oscsat will not use linear relaxations")
  endif()
endif()

# Sets `result` to whether Clp links statically, with nothing of LAPACK but two routines.
function(oscsat_check_static_clp result)
  set(CMAKE_REQUIRED_INCLUDES ${CLP_INCLUDE_DIR})
  set(CMAKE_REQUIRED_LINK_OPTIONS -static)
  set(CMAKE_REQUIRED_LIBRARIES Clp CoinUtils z bz2)
  check_cxx_source_compiles("#include <ClpSimplex.hpp>
    extern \"C\" void dgetrf_() {}
    extern \"C\" void dgetrs_() {}
    int main() { return ClpSimplex().dual(); }" ${result})
endfunction()

if(OSCSAT_LP_SOLVER STREQUAL "CLP" AND OSCSAT_STATIC_LIBRARIES)
  oscsat_check_static_clp(OSCSAT_HAS_STATIC_CLP)
  if(OSCSAT_HAS_STATIC_CLP)
    set(OSCSAT_LP_LIBRARIES ${OSCSAT_LP_NAMES})
    list(PREPEND OSCSAT_STATIC_LIBRARIES ${OSCSAT_LP_LIBRARIES})
    # src/prove/linear/dense_lu.hpp says why.
    set(OSCSAT_STATIC_LP_OPTIONS
        LINKER:--undefined=oscsat_dense_factor,--defsym=dgetrf_=oscsat_dense_factor
        LINKER:--undefined=oscsat_dense_solve,--defsym=dgetrs_=oscsat_dense_solve)
  else()
    set(OSCSAT_STATIC_LIBRARIES "")
    message(STATUS "Clp does not link statically, so oscsat is linked dynamically")
  endif()
endif()
