ssdvp_layer(verbs USES ssdvp_calibrate ssdvp_coverify ssdvp_datasheet ssdvp_mqsim ssdvp_sweep
  ssdvp_techniques)

# The table of verbs has an entry for each source in this folder.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source ${sources})
  cmake_path(GET source STEM stem)
  string(REPLACE _ - verb ${stem})
  string(APPEND verb_declarations "Verb ${stem}_verb();\n")
  string(APPEND verb_entries "      {\"${verb}\", ${stem}_verb()},\n")
endforeach()
configure_file(verbs.cpp.in verbs.cpp @ONLY)
target_sources(ssdvp_verbs PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/verbs.cpp)
