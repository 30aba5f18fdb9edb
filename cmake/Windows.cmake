# A toolchain file: Debian's MinGW, for x86-64 Windows with the Universal C Runtime. PROJ, GDAL and
# Python use that C library too, so memory can pass between them and us.
set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR AMD64)
set(CMAKE_C_COMPILER x86_64-w64-mingw32-gcc)
set(CMAKE_RC_COMPILER x86_64-w64-mingw32-windres)
set(CMAKE_C_FLAGS_INIT -specs=${CMAKE_CURRENT_LIST_DIR}/ucrt.specs)
set(CMAKE_CROSSCOMPILING_EMULATOR wine)
