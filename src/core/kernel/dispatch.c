/* Picks the kernel. This file is compiled for the baseline processor. */
#include "core/kernel/dispatch.h"

#include "core/error.h"
#include "platform/environment.h"
#include "platform/thread.h"

#include <stdio.h>
#include <string.h>

extern const ms_points ms_point_portable, ms_point_fma, ms_point_neon;
extern const ms_loops ms_block_portable, ms_block_avx2, ms_block_avx512, ms_block_neon;

/* From the plainest to the best. A processor that runs one runs those before it. */
static const ms_kernel kernels[] = {
    {"portable", &ms_point_portable, &ms_block_portable},
#if defined(__x86_64__)
    {"avx2", &ms_point_fma, &ms_block_avx2},
    {"avx512", &ms_point_fma, &ms_block_avx512},
#elif defined(__aarch64__)
    {"neon", &ms_point_neon, &ms_block_neon},
#endif
};

static size_t usable_kernels(void) {
#if defined(__x86_64__)
    __builtin_cpu_init();
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma"))
        return 1;
    if (!__builtin_cpu_supports("avx512f") || !__builtin_cpu_supports("avx512dq"))
        return 2;
#endif
    return sizeof kernels / sizeof *kernels;
}

static ms_once once;
static const ms_kernel *chosen;
static char refusal[160];

static void choose(void) {
    const char *wanted = ms_variable("MODSTER_KERNEL");
    bool forced = wanted && *wanted;
    snprintf(refusal, sizeof refusal,
             "MODSTER_KERNEL=%.32s: this processor's kernels are:", forced ? wanted : "");
    for (size_t i = 0; i < usable_kernels(); i++) {
        if (!forced || strcmp(wanted, kernels[i].name) == 0)
            chosen = &kernels[i];
        size_t used = strlen(refusal);
        snprintf(refusal + used, sizeof refusal - used, " %s", kernels[i].name);
    }
}

const ms_kernel *ms_kernel_in_use(void) {
    ms_run_once(&once, choose);
    if (!chosen)
        modster_private_set_error("%s", refusal);
    return chosen;
}

const char *modster_kernel(void) {
    const ms_kernel *kernel = ms_kernel_in_use();
    return kernel ? kernel->name : NULL;
}
