# The solvers are held to LAPACK and Clp, which nothing else needs. scripts/test installs them.
if(MODSTER_TOOLS AND with_cxx)
  pkg_check_modules(peer_solvers IMPORTED_TARGET lapacke clp)
endif()
if(peer_solvers_FOUND)
  add_library(solvers STATIC ../src/support/least_squares.c ../src/support/linear_programme.c
    ../src/design/linear_step.c)
  target_link_libraries(solvers PRIVATE modster_internal PUBLIC modster)
  target_include_directories(solvers PUBLIC ../src)
  modster_unit_test(small_solvers SOURCES solvers/*.cpp LIBRARIES solvers PkgConfig::peer_solvers)
endif()
