# Each folder of tests is one executable, named after its path. SystemC elaborates once a process,
# so ctest starts a process a test.

find_package(GTest REQUIRED)
include(GoogleTest)

add_library(ssdvp_test_support STATIC support/scratch.cpp support/run.cpp)
target_link_libraries(ssdvp_test_support PUBLIC ssdvp_models GTest::gtest GTest::gmock)
target_compile_definitions(ssdvp_test_support PUBLIC SSDVP_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
  SSDVP_BINARY_DIR="${PROJECT_BINARY_DIR}")
ssdvp_warnings(ssdvp_test_support)
ssdvp_expose_headers(ssdvp_test_support PUBLIC)

add_library(ssdvp_test_main OBJECT support/sc_main.cpp)
target_link_libraries(ssdvp_test_main PUBLIC ssdvp_test_support ssdvp::systemc)
ssdvp_warnings(ssdvp_test_main)

function(ssdvp_test_folder folder)
  file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${folder}/*.cpp)
  string(MAKE_C_IDENTIFIER test_${folder} target)
  string(REGEX MATCH "^[a-z]+" layer ${folder})
  if(sources)
    add_executable(${target} ${sources})
    ssdvp_warnings(${target})
    ssdvp_unite(${target} ${sources})
    # Tests spend their time in the libraries, and compile far faster unoptimised.
    target_compile_options(${target} PRIVATE -O0)
    if(layer STREQUAL "models")
      target_link_libraries(${target} PRIVATE ssdvp_test_support GTest::gtest_main)
    elseif(layer STREQUAL "sw")
      target_link_libraries(${target} PRIVATE ssdvp_sw ssdvp_test_support GTest::gtest_main)
    elseif(layer MATCHES "^(rtl|tlm)$")
      target_link_libraries(${target} PRIVATE ssdvp_tlm ssdvp_test_main)
    elseif(layer STREQUAL "platforms")
      target_link_libraries(${target} PRIVATE ssdvp_platforms ssdvp_test_main)
    else()
      target_link_libraries(${target} PRIVATE ssdvp_tools ssdvp_test_main)
      add_dependencies(${target} ssdvp)
    endif()
    gtest_discover_tests(${target} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
      PROPERTIES TIMEOUT 300)
  endif()
endfunction()

file(GLOB folders CONFIGURE_DEPENDS LIST_DIRECTORIES true RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}
  models/* tlm/* tools/* techniques/*)
foreach(folder ${folders} rtl sw platforms system)
  ssdvp_test_folder(${folder})
endforeach()

file(GLOB extras CONFIGURE_DEPENDS */extra.cmake */*/extra.cmake)
foreach(extra ${extras})
  include(${extra})
endforeach()
