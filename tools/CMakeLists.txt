# The layers of the `ssdvp` command. Each may link, and so include, only those before it.

foreach(layer cli runner metrics corpus report sweep coverify mqsim datasheet calibrate training
    experiment techniques verbs)
  add_subdirectory(${layer})
endforeach()

add_library(ssdvp_tools INTERFACE)
add_library(ssdvp::tools ALIAS ssdvp_tools)
set_target_properties(ssdvp_tools PROPERTIES EXPORT_NAME tools)
target_link_libraries(ssdvp_tools INTERFACE ssdvp_verbs)

add_executable(ssdvp main.cpp)
target_link_libraries(ssdvp PRIVATE ssdvp_tools)
set_target_properties(ssdvp PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
ssdvp_warnings(ssdvp)
