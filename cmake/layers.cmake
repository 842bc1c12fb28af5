# One library a layer: a top-level folder, or a folder of tools/.

# Marks a target as ours and gives it our compiler checks.
# Fused multiply-add stays off so that floating-point results are the same on every processor.
function(ssdvp_warnings target)
  set_target_properties(${target} PROPERTIES SSDVP_OWN ON)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -ffp-contract=off
    $<$<BOOL:${PROJECT_IS_TOP_LEVEL}>:-Werror>)
endfunction()

# Makes the current folder visible as "ssdvp/<folder>/..." to whatever links the target. Each
# target has an include root of its own, so an include against the layering does not compile.
function(ssdvp_expose_headers target scope)
  cmake_path(RELATIVE_PATH CMAKE_CURRENT_SOURCE_DIR BASE_DIRECTORY ${PROJECT_SOURCE_DIR}
    OUTPUT_VARIABLE folder)
  set(root ${PROJECT_BINARY_DIR}/include/${target})
  cmake_path(GET folder PARENT_PATH parent)
  file(MAKE_DIRECTORY ${root}/ssdvp/${parent})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${root}/ssdvp/${folder} SYMBOLIC)
  # Others' targets see the released paths and names too. Ours must use today's.
  set(theirs $<NOT:$<BOOL:$<TARGET_PROPERTY:SSDVP_OWN>>>)
  target_include_directories(${target} ${scope}
    $<BUILD_INTERFACE:$<${theirs}:${SSDVP_API_DIR}/include>> $<BUILD_INTERFACE:${root}>
    $<INSTALL_INTERFACE:include>)
endfunction()

# Compiles the sources of each folder as one unit. Most of a source's time goes on headers, so this
# makes a first build several times faster, and lets the compiler inline across a block's files.
# Names in unnamed namespaces must therefore differ within a folder.
function(ssdvp_unite target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${SSDVP_UNITY} UNITY_BUILD_MODE GROUP)
  # GCC takes an included source for a header.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
  foreach(source ${ARGN})
    cmake_path(GET source PARENT_PATH folder)
    string(MAKE_C_IDENTIFIER "in_${folder}" group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# ssdvp_layer(<name> [USES <target>...] [EXCEPT <regex>])
#
# Builds every source below the current folder as ssdvp_<name>, alias ssdvp::<name>, then includes
# each subfolder's extra.cmake, which holds the rules and libraries that only that subfolder needs.
function(ssdvp_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "EXCEPT" "USES")
  foreach(used ${layer_USES})
    if(NOT TARGET ${used})
      message(FATAL_ERROR "The layer ${name} uses ${used}, which does not come before it")
    endif()
  endforeach()
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp *.h)
  if(layer_EXCEPT)
    list(FILTER sources EXCLUDE REGEX ${layer_EXCEPT})
  endif()

  add_library(ssdvp_${name} STATIC ${sources})
  add_library(ssdvp::${name} ALIAS ssdvp_${name})
  set_target_properties(ssdvp_${name} PROPERTIES EXPORT_NAME ${name} LINKER_LANGUAGE CXX)
  target_link_libraries(ssdvp_${name} PUBLIC ${layer_USES})
  set_property(GLOBAL APPEND PROPERTY SSDVP_LAYERS ssdvp_${name})
  ssdvp_warnings(ssdvp_${name})
  ssdvp_expose_headers(ssdvp_${name} PUBLIC)
  ssdvp_unite(ssdvp_${name} ${sources})

  file(GLOB extras CONFIGURE_DEPENDS */extra.cmake)
  foreach(extra ${extras})
    include(${extra})
  endforeach()
endfunction()
