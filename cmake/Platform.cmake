# Adds to modster_internal what each system needs, beside its half of src/platform.
# Sets module_file and module_link_options for libmodster, and whole_link_options for the others.
set(exports --version-script,${PROJECT_SOURCE_DIR}/cmake/exports.map)
if(NOT WIN32)
  # These are apart from libc before glibc 2.34, and in conda.
  find_package(Iconv REQUIRED)
  target_link_libraries(modster_internal PUBLIC dl pthread PRIVATE Iconv::Iconv)
  set(module_file $<TARGET_SONAME_FILE_NAME:modster>)
  set(module_link_options LINKER:-z,nodelete,-z,now,-Bsymbolic-functions,--as-needed)
  set(whole_link_options LINKER:-z,defs,--as-needed,${exports})
  return()
endif()

# This GCC knows neither hidden symbols nor that the C library prints %zu. Linux checks both.
set(folder ${PROJECT_SOURCE_DIR}/src/platform/windows)
target_compile_definitions(modster_internal PUBLIC _USE_MATH_DEFINES WIN32_LEAN_AND_MEAN
  PROJ_DLL= CPL_DISABLE_DLL CAIRO_WIN32_STATIC_BUILD)
target_compile_options(modster_internal PUBLIC "SHELL:-include ${folder}/libc.h" -U__STRICT_ANSI__
  -Wno-attributes -Wno-format)

# The headers of GDAL are Linux's, and name the structure in which Linux tells of a file.
target_compile_definitions(modster_internal PUBLIC stat64=_stat64)

set(math ${PROJECT_BINARY_DIR}/libucrt_math.a)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${folder}/math.def)
find_program(MODSTER_DLLTOOL x86_64-w64-mingw32-dlltool REQUIRED)
execute_process(COMMAND ${MODSTER_DLLTOOL} -d ${folder}/math.def -l ${math}
  WORKING_DIRECTORY ${PROJECT_BINARY_DIR} COMMAND_ERROR_IS_FATAL ANY)
target_link_libraries(modster_internal PUBLIC ${math})
target_link_options(modster_internal PUBLIC LINKER:--wrap,sincos)

set(module_file $<TARGET_FILE_NAME:modster>)
set(whole_link_options LINKER:--export-all-symbols,${exports})
set(module_link_options ${whole_link_options})
