# The installed program and its data, the package for find_package(ssdvp), and the .deb.

include(CMakePackageConfigHelpers)

# data_directory() expects share/ssdvp beside bin.
install(TARGETS ssdvp DESTINATION bin)
install(DIRECTORY platforms/presets DESTINATION share/ssdvp/platforms)
install(DIRECTORY models/trained DESTINATION share/ssdvp/models)
install(DIRECTORY scenarios waveforms examples DESTINATION share/ssdvp PATTERN build EXCLUDE)
install(DIRECTORY docs DESTINATION share/doc/ssdvp)
install(FILES README.md LICENSE DESTINATION share/doc/ssdvp)

get_property(layers GLOBAL PROPERTY SSDVP_LAYERS)
install(TARGETS ssdvp_regs ${layers} ssdvp_tools EXPORT ssdvp DESTINATION lib)

configure_file(cmake/install-headers.cmake.in install-headers.cmake @ONLY)
install(SCRIPT ${PROJECT_BINARY_DIR}/install-headers.cmake)
install(DIRECTORY ${SSDVP_GENERATED_DIR}/ssdvp DESTINATION include)

# The build folder is a package too, for those who work on ssdvp and a user of it together.
set(package lib/cmake/ssdvp)
export(EXPORT ssdvp NAMESPACE ssdvp:: FILE ssdvp-targets.cmake)
install(EXPORT ssdvp NAMESPACE ssdvp:: FILE ssdvp-targets.cmake DESTINATION ${package})
configure_file(cmake/ssdvp-config.cmake . COPYONLY)
configure_file(cmake/systemc.cmake . COPYONLY)
write_basic_package_version_file(ssdvp-config-version.cmake COMPATIBILITY SameMinorVersion)
install(FILES cmake/ssdvp-config.cmake cmake/systemc.cmake
  ${PROJECT_BINARY_DIR}/ssdvp-config-version.cmake DESTINATION ${package})

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The ssdvp project" CACHE STRING "The .deb's maintainer")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS nodejs)  # draws the pictures of studies
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS libxgboost0)
  # What it takes to build against the libraries.
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "gtkwave, cmake, g++, libsystemc-dev, libfmt-dev, \
libyaml-cpp-dev, libboost-json1.81-dev, libboost-program-options1.81-dev, libpugixml-dev, \
zlib1g-dev, libzstd-dev, liblzma-dev, libbz2-dev")
  include(CPack)
endif()
