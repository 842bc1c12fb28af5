ssdvp_layer(cli USES ssdvp_models)
target_compile_definitions(ssdvp_cli PRIVATE SSDVP_VERSION="${PROJECT_VERSION}")

find_package(Boost 1.81 REQUIRED COMPONENTS program_options)
target_link_libraries(ssdvp_cli PRIVATE Boost::program_options)
