# Labels: "sanitize" marks the tests that a sanitizer build can run, and "threads" those for TSan.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

# Plain C, with no dependency, so that it also builds for another processor.
include(plain.cmake)
if(CMAKE_CROSSCOMPILING)
  return()
endif()

if(MODSTER_SANITIZE MATCHES "fuzzer")
  foreach(name definition inverse)
    add_executable(fuzz_${name} fuzz/${name}.c ${core_objects})
    target_link_libraries(fuzz_${name} PRIVATE modster_internal m -fsanitize=fuzzer)
    file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/corpus/${name})
    add_test(NAME fuzz_${name} COMMAND fuzz_${name} -seed=1 -runs=15000 -max_len=200
      corpus/${name} ${CMAKE_CURRENT_SOURCE_DIR}/fuzz/seeds/${name})
    set_tests_properties(fuzz_${name} PROPERTIES LABELS fuzz)
  endforeach()
  return()
endif()

# Only the fuzzers' own build can link them; every build checks that they compile.
add_library(fuzzers OBJECT fuzz/definition.c fuzz/inverse.c)
target_link_libraries(fuzzers PRIVATE modster_internal)

enable_language(CXX)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_EXTENSIONS OFF)
include(unit/unit.cmake)
if(MODSTER_TOOLS)
  include(hosts/hosts.cmake)

  # test_packaging.py builds and runs these; here they meet our warnings and the linters.
  add_library(examples OBJECT ../examples/project.c ../examples/design.c)
  target_link_libraries(examples PRIVATE modster_internal PkgConfig::proj)

  pkg_check_modules(geographiclib REQUIRED IMPORTED_TARGET geographiclib)
  add_executable(bench bench/bench.cpp)
  target_include_directories(bench PRIVATE ${PROJECT_SOURCE_DIR}/include)
  target_compile_definitions(bench PRIVATE MODSTER_LIBRARY="$<TARGET_FILE:modster>")
  target_link_libraries(bench PRIVATE PkgConfig::proj PkgConfig::geographiclib)
  add_dependencies(bench modster)
endif()
