# The folders mirror the source's. Each test_*.py is a test by itself, named after its folder and
# file; a folder with compiled tests declares them in its tests.cmake.
#
# Labels: "sanitize" marks the tests that a sanitizer build can run, and "threads" those for TSan.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

include(support/googletest.cmake)
file(GLOB folders CONFIGURE_DEPENDS */tests.cmake)
foreach(folder ${folders})
  include(${folder})
endforeach()
if(MODSTER_TOOLS)
  include(support/pytest.cmake)
endif()
