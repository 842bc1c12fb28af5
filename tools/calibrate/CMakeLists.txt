ssdvp_layer(calibrate USES ssdvp_runner)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
target_link_libraries(ssdvp_calibrate PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen>)
