cmake_minimum_required(VERSION 3.22)
project(modster_examples C)

find_package(modster REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(proj REQUIRED IMPORTED_TARGET proj)

add_executable(project project.c)
target_link_libraries(project PRIVATE modster::modster PkgConfig::proj)

add_executable(design design.c)
target_link_libraries(design PRIVATE modster::design)
