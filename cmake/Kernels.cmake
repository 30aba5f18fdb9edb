# One source, compiled for each instruction set: see src/core/kernel/simd.h.
# Sets kernel_objects, and MODSTER_KERNELS to the names that MODSTER_KERNEL takes.

function(modster_kernel name lanes ways fused)
  add_library(${name} OBJECT src/core/kernel/kernel.c)
  target_link_libraries(${name} PRIVATE modster_internal)
  target_compile_definitions(${name} PRIVATE
    MS_KERNEL_NAME=ms_${name} MS_LANES=${lanes} MS_WAYS=${ways} MS_FUSED=${fused})
  target_compile_options(${name} PRIVATE ${ARGN})
  set(kernel_objects ${kernel_objects} $<TARGET_OBJECTS:${name}> PARENT_SCOPE)
endfunction()

modster_kernel(point_portable 1 1 0)
modster_kernel(block_portable 2 4 0)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  set(MODSTER_KERNELS portable avx2 avx512)
  modster_kernel(point_fma 1 1 1 -mavx2 -mfma)
  modster_kernel(block_avx2 4 4 1 -mavx2 -mfma)
  modster_kernel(block_avx512 8 4 1 -mavx512f -mavx512dq -mfma)
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "aarch64|arm64")
  set(MODSTER_KERNELS portable neon)
  modster_kernel(point_neon 1 1 1)
  modster_kernel(block_neon 2 4 1)
else()
  message(FATAL_ERROR "modster runs on x86-64 and AArch64, not ${CMAKE_SYSTEM_PROCESSOR}")
endif()

# GCC would join a single point's x and y through memory, and the load would then wait for the stores.
set_source_files_properties(src/core/kernel/kernel.c src/plugin/operations.c src/plugin/stages.c
  PROPERTIES COMPILE_OPTIONS -fno-tree-slp-vectorize)
