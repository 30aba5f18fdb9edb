# In place of Dependencies.cmake, for scripts/package: a build that needs no library but the C
# library. MODSTER_PORTABLE names the target. The toolchain file leads to a static cairo and to the
# headers of GDAL, PROJ and SQLite, and MODSTER_CARRIED is a folder of fonts, grids and licences.
find_package(PkgConfig REQUIRED)
set(PKG_CONFIG_ARGN --static)
pkg_check_modules(cairo REQUIRED IMPORTED_TARGET cairo-ft)

add_compile_options(-ffunction-sections -fdata-sections)
add_link_options(-s LINKER:--gc-sections,--as-needed)
set(CMAKE_C_COMPILE_OPTIONS_PIE -fPIC) # so that the program copies no data from libc's stand-in

install(DIRECTORY ${MODSTER_CARRIED}/ DESTINATION ${data_dir})
install(FILES LICENSE RENAME modster.txt DESTINATION ${data_dir}/licences)
install(FILES share/licences/README.md DESTINATION ${data_dir}/licences)
