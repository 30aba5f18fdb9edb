if(MODSTER_TOOLS AND with_cxx)
  pkg_check_modules(geographiclib REQUIRED IMPORTED_TARGET geographiclib)
  add_executable(bench bench/bench.cpp)
  target_include_directories(bench PRIVATE ${PROJECT_SOURCE_DIR}/include)
  target_compile_definitions(bench PRIVATE MODSTER_LIBRARY="$<TARGET_FILE:modster>")
  target_link_libraries(bench PRIVATE PkgConfig::proj PkgConfig::geographiclib)
  add_dependencies(bench modster)

  add_executable(bench_far bench/far.cpp)
  target_compile_definitions(bench_far PRIVATE MODSTER_COMMAND="${PROJECT_BINARY_DIR}/bin/modster"
    MODSTER_REGIONS="${PROJECT_SOURCE_DIR}/share/regions")
  target_link_libraries(bench_far PRIVATE modster PkgConfig::proj)
endif()
