# Where things go under a prefix. The build folder has the same layout, so it runs as it is.
include(GNUInstallDirs)

set(data_dir ${CMAKE_INSTALL_DATADIR}/modster)
set(gdal_dir ${CMAKE_INSTALL_LIBDIR}/gdalplugins)
set(python_dir lib/python3/dist-packages)
set(qgis_dir ${CMAKE_INSTALL_DATADIR}/qgis/python/plugins/modster_qgis)
if(SKBUILD) # A wheel's prefix is the Python package's own folder.
  set(package_dir .)
else()
  set(package_dir ${python_dir}/modster)
endif()

# Sets `result` to the relative path between two folders of the prefix.
function(modster_relative result from to)
  cmake_path(ABSOLUTE_PATH from BASE_DIRECTORY ${CMAKE_INSTALL_PREFIX})
  cmake_path(ABSOLUTE_PATH to BASE_DIRECTORY ${CMAKE_INSTALL_PREFIX})
  file(RELATIVE_PATH path ${from} ${to})
  set(${result} ${path} PARENT_SCOPE)
endfunction()

modster_relative(lib_to_data ${CMAKE_INSTALL_LIBDIR} ${data_dir})
modster_relative(lib_to_python ${CMAKE_INSTALL_LIBDIR} ${python_dir})
modster_relative(bin_to_lib ${CMAKE_INSTALL_BINDIR} ${CMAKE_INSTALL_LIBDIR})
modster_relative(python_to_lib ${package_dir} ${CMAKE_INSTALL_LIBDIR})
modster_relative(lib_to_package ${CMAKE_INSTALL_LIBDIR} ${package_dir})
modster_relative(qgis_to_python ${qgis_dir} ${python_dir})
modster_relative(pkgconfig_to_include ${CMAKE_INSTALL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_INCLUDEDIR})

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${CMAKE_INSTALL_BINDIR})
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${CMAKE_INSTALL_LIBDIR})
