# modster_unit_test(). A build for another processor, or for the fuzzers, has only the tests in C.
if(CMAKE_CROSSCOMPILING OR MODSTER_SANITIZE MATCHES "fuzzer")
  function(modster_unit_test)
  endfunction()
  return()
endif()

set(with_cxx ON)
enable_language(CXX)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_EXTENSIONS OFF)
find_package(GTest REQUIRED)
find_package(Threads REQUIRED)
find_library(PROJ_LIBRARY proj REQUIRED)

# The order of LIBRARIES matters: ahead of PROJ, the module needs no registering.
function(modster_unit_test name)
  cmake_parse_arguments(arg "EACH_KERNEL" "" "SOURCES;LIBRARIES;LABELS;DEFINITIONS" ${ARGN})
  file(GLOB sources CONFIGURE_DEPENDS ${arg_SOURCES})
  add_executable(${name} ${sources})
  target_include_directories(${name} PRIVATE support ${PROJ_INCLUDE_DIR})
  target_compile_definitions(${name} PRIVATE ${arg_DEFINITIONS}
    TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data" TEST_LOCALES="${CMAKE_CURRENT_BINARY_DIR}")
  target_compile_options(${name} PRIVATE -O1)
  target_link_libraries(${name} PRIVATE ${arg_LIBRARIES} reference GTest::gtest_main Threads::Threads)
  set_target_properties(${name} PROPERTIES OUTPUT_NAME test_${name})
  add_test(NAME ${name} COMMAND ${name})
  set_tests_properties(${name} PROPERTIES LABELS "sanitize;${arg_LABELS}"
    ENVIRONMENT LSAN_OPTIONS=suppressions=${CMAKE_CURRENT_SOURCE_DIR}/support/leaks.supp)
  if(arg_EACH_KERNEL) # the best is the default, and has just been run
    list(SUBLIST MODSTER_KERNELS 0 2 others)
    foreach(kernel ${others})
      add_test(NAME ${name}_${kernel} COMMAND ${name} --gtest_filter=-Lifetime.*:Definition.*)
      set_tests_properties(${name}_${kernel} PROPERTIES ENVIRONMENT MODSTER_KERNEL=${kernel}
        SKIP_REGULAR_EXPRESSION "this processor's kernels are")
    endforeach()
  endif()
endfunction()

add_custom_command(OUTPUT tr_TR.UTF-8/LC_NUMERIC COMMAND localedef -i tr_TR -f UTF-8 ./tr_TR.UTF-8)
add_custom_target(test_locale ALL DEPENDS tr_TR.UTF-8/LC_NUMERIC)
