cmake_minimum_required(VERSION 3.25)
project(ssdvp VERSION 1.0.0 LANGUAGES CXX
  DESCRIPTION "A virtual platform of a multi-tenant NVMe SSD controller with an LSTM accelerator")

option(SSDVP_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(SSDVP_INSTALL "Install the program, its data and the libraries" ${PROJECT_IS_TOP_LEVEL})
option(SSDVP_UNITY "Compile the sources of each folder as one unit" ON)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
endif()
set(CMAKE_CXX_EXTENSIONS OFF)

include(cmake/dependencies.cmake)
include(cmake/api.cmake)
include(cmake/layers.cmake)

# A layer sees the headers of the layers that it links, and no others.
foreach(layer models/regs models rtl sw tlm platforms tools)
  if(EXISTS ${PROJECT_SOURCE_DIR}/${layer}/CMakeLists.txt)
    add_subdirectory(${layer})
  endif()
endforeach()

if(SSDVP_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

if(SSDVP_INSTALL)
  include(cmake/install.cmake)
endif()
