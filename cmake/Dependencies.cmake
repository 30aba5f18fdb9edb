# Finds what the tools are built with, and names every Debian package that is missing at once.
# Sets system_libraries to "SONAME=PACKAGE ...", so that a library missing at run time can be named.
set(missing_packages)
set(system_libraries)

# In the name of the library's own package, % stands for the number in its soname.
macro(modster_library name build_package run_package)
  string(TOLOWER ${name} module)
  if(PKG_CONFIG_FOUND)
    pkg_check_modules(${module} QUIET IMPORTED_TARGET ${module})
  endif()
  if(${module}_FOUND)
    foreach(link ${${module}_LINK_LIBRARIES})
      file(REAL_PATH ${link} file)
      if(file MATCHES "/(lib${name}[.]so[.]([0-9]+))[^/]*$")
        string(REPLACE % ${CMAKE_MATCH_2} package ${run_package})
        list(APPEND system_libraries ${CMAKE_MATCH_1}=${package})
      endif()
    endforeach()
  else()
    list(APPEND missing_packages ${build_package})
  endif()
endmacro()

find_package(PkgConfig QUIET)
if(NOT PKG_CONFIG_FOUND)
  list(APPEND missing_packages pkg-config)
endif()
modster_library(proj libproj-dev libproj%)
modster_library(gdal libgdal-dev libgdal%)
modster_library(sqlite3 libsqlite3-dev libsqlite3-%)
modster_library(cairo libcairo2-dev libcairo%)
list(JOIN system_libraries " " system_libraries)

find_program(SQLITE3_PROGRAM sqlite3)
if(NOT SQLITE3_PROGRAM)
  list(APPEND missing_packages sqlite3)
endif()

if(missing_packages)
  list(JOIN missing_packages " " missing_packages)
  message(FATAL_ERROR "modster needs system packages that are missing. On Debian, run:\n"
    "  sudo apt install ${missing_packages}")
endif()
