# The solvers are held to LAPACK and Clp, which nothing else needs.
if(MODSTER_TOOLS AND with_cxx)
  pkg_check_modules(peer_solvers REQUIRED IMPORTED_TARGET lapacke clp)
  add_library(solvers STATIC ../src/support/least_squares.c ../src/support/linear_programme.c)
  target_link_libraries(solvers PRIVATE modster_internal)
  target_include_directories(solvers PUBLIC ../src)
  modster_unit_test(small_solvers SOURCES solvers/*.cpp LIBRARIES solvers PkgConfig::peer_solvers)
endif()
