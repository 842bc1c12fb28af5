# The tutorial's policy is compiled from the page itself, so that it cannot go stale.
set(tutorial ${PROJECT_SOURCE_DIR}/docs/using/tutorial.md)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${tutorial})
file(READ ${tutorial} page)
string(REGEX MATCH "```cpp\n([^`]*)```" block "${page}")
file(CONFIGURE OUTPUT tutorial_policy.cpp CONTENT "${CMAKE_MATCH_1}" @ONLY)
target_sources(test_system PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/tutorial_policy.cpp)
