cmake_minimum_required(VERSION 3.22)

find_program(MODSTER_ANY_COMPILER NAMES cc gcc clang)
if(NOT (MODSTER_ANY_COMPILER OR CMAKE_C_COMPILER OR CMAKE_TOOLCHAIN_FILE OR DEFINED ENV{CC}))
  message(FATAL_ERROR "modster needs a C compiler. On Debian, run:\n  sudo apt install gcc libc6-dev")
endif()
project(modster VERSION 0.3.0 LANGUAGES C
  DESCRIPTION "Modified-stereographic maps, and a faster stereographic, for PROJ")

option(BUILD_TESTING "Build the tests and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(MODSTER_TOOLS "Build the command, the design library and the hosts' loaders" ON)
option(MODSTER_WERROR "Treat warnings as errors" OFF)
set(MODSTER_SANITIZE "" CACHE STRING "Sanitizers to build with, as for -fsanitize=")
if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_options(-Wall -Wextra $<$<BOOL:${MODSTER_WERROR}>:-Werror>)
if(MODSTER_SANITIZE)
  add_compile_options(-fsanitize=${MODSTER_SANITIZE} -fno-sanitize-recover=all -g)
  add_link_options(-fsanitize=${MODSTER_SANITIZE})
endif()

include(cmake/Layout.cmake)
if(MODSTER_PORTABLE)
  include(cmake/Portable.cmake)
elseif(MODSTER_TOOLS)
  include(cmake/Dependencies.cmake)
endif()

# What all of our own C is compiled and linked with. No multiply and add is fused unless the source
# asks, so that a point and an array give the same bits.
string(TOLOWER ${CMAKE_SYSTEM_NAME} system)
file(GLOB platform_sources CONFIGURE_DEPENDS src/platform/*.c src/platform/${system}/*.c)
add_library(modster_internal STATIC ${platform_sources})
target_include_directories(modster_internal PUBLIC include src)
target_compile_definitions(modster_internal PUBLIC
  _GNU_SOURCE MODSTER_VERSION="${PROJECT_VERSION}")
target_compile_options(modster_internal PUBLIC -ffp-contract=off -fno-math-errno
  $<$<COMPILE_LANGUAGE:C>:-Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wformat=2>)

include(cmake/Platform.cmake)
include(cmake/Kernels.cmake)
file(GLOB core_sources CONFIGURE_DEPENDS src/core/*.c)
add_library(modster_core_objects OBJECT ${core_sources} src/core/kernel/dispatch.c)
target_link_libraries(modster_core_objects PRIVATE modster_internal)
set(core_objects $<TARGET_OBJECTS:modster_core_objects> ${kernel_objects})

# The loaded library takes only a header from PROJ. Others' code points into it, so it never unloads.
find_path(PROJ_INCLUDE_DIR proj.h REQUIRED)
file(GLOB plugin_sources CONFIGURE_DEPENDS src/loader/*.c src/loader/${system}/*.c
  src/catalogue/*.c src/plugin/*.c src/plugin/crs/*.c src/plugin/${system}/*.c)
add_library(modster SHARED ${core_objects} ${plugin_sources})
add_library(modster::modster ALIAS modster)
target_include_directories(modster PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_options(modster PRIVATE -idirafter ${PROJ_INCLUDE_DIR})
target_compile_definitions(modster PRIVATE
  MODSTER_LIB_TO_DATA="${lib_to_data}" MODSTER_SONAME="${module_file}")
target_link_libraries(modster PRIVATE $<BUILD_INTERFACE:modster_internal> m)
target_link_options(modster PRIVATE ${module_link_options})
set_target_properties(modster PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0)
include(cmake/Catalogue.cmake)

if(MODSTER_TOOLS)
  include(cmake/Tools.cmake)
  if(SKBUILD)
    include(cmake/Wheel.cmake)
  else()
    include(cmake/Install.cmake)
  endif()
endif()
if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(test)
endif()
