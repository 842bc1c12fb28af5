ssdvp_layer(models EXCEPT "^regs/" USES ssdvp_regs fmt::fmt Boost::headers Boost::json)
target_link_libraries(ssdvp_models PRIVATE yaml-cpp)

# Users add policies here, and should not have to know the names in the other files.
file(GLOB policies cache/cleaning/*.cpp cache/replacement/*.cpp techniques/*/policy.cpp)
set_source_files_properties(${policies} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
