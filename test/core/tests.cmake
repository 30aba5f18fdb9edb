add_library(reference STATIC core/accuracy/reference.c)
target_link_libraries(reference PRIVATE modster_internal m)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64")
  # The header is GCC's own; clang-tidy needs to be shown it.
  execute_process(COMMAND gcc -print-file-name=include
    OUTPUT_VARIABLE gcc_include OUTPUT_STRIP_TRAILING_WHITESPACE)
  target_compile_options(reference PRIVATE -idirafter ${gcc_include})
  target_link_libraries(reference PRIVATE quadmath)
endif()

add_executable(survey core/accuracy/survey.c ${core_objects})
target_link_libraries(survey PRIVATE modster_internal reference m)
foreach(kernel ${MODSTER_KERNELS})
  add_test(NAME accuracy_${kernel} COMMAND survey $<IF:$<BOOL:${CMAKE_CROSSCOMPILING}>,400,2000>)
  set_tests_properties(accuracy_${kernel} PROPERTIES
    ENVIRONMENT MODSTER_KERNEL=${kernel} SKIP_RETURN_CODE 77 LABELS sanitize)
endforeach()

# The same binary on processors that lack AVX-512, and that lack all but SSE2.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64" AND NOT MODSTER_SANITIZE)
  foreach(cpu Haswell Opteron_G1)
    add_test(NAME processor_${cpu} COMMAND qemu-x86_64 -cpu ${cpu} $<TARGET_FILE:survey> 100)
  endforeach()
endif()

if(MODSTER_SANITIZE MATCHES "fuzzer")
  foreach(name definition inverse)
    add_executable(fuzz_${name} core/fuzz/${name}.c ${core_objects})
    target_link_libraries(fuzz_${name} PRIVATE modster_internal m -fsanitize=fuzzer)
    file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/corpus/${name})
    add_test(NAME fuzz_${name} COMMAND fuzz_${name} -seed=1 -runs=15000 -max_len=200
      corpus/${name} ${CMAKE_CURRENT_LIST_DIR}/fuzz/seeds/${name})
    set_tests_properties(fuzz_${name} PROPERTIES LABELS fuzz)
  endforeach()
else()
  # Only the fuzzers' own build can link them; every build checks that they compile.
  add_library(fuzzers OBJECT core/fuzz/definition.c core/fuzz/inverse.c)
  target_link_libraries(fuzzers PRIVATE modster_internal)
endif()

modster_unit_test(core SOURCES core/*.cpp LIBRARIES modster EACH_KERNEL)
