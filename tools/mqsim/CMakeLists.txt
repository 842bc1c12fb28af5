ssdvp_layer(mqsim USES ssdvp_platforms)

find_package(pugixml REQUIRED)
target_link_libraries(ssdvp_mqsim PRIVATE pugixml::pugixml)
