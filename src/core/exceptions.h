/*
 * The kernels fail a point by making it NaN, and work on lanes that hold no point. A caller who
 * traps or tests floating-point exceptions must see nothing of that. <fenv.h> would cost more than
 * a point does, since on x86-64 it also saves the x87 unit, which the kernels do not use.
 *
 * The compiler may move arithmetic across these, so the work between them must be in a call.
 */
#ifndef MS_EXCEPTIONS_H
#define MS_EXCEPTIONS_H

#include <stdbool.h>
#include <stdint.h>

#if defined(__x86_64__)
#include <xmmintrin.h>

typedef struct ms_exceptions {
    unsigned mxcsr;
    bool traps;
} ms_exceptions;

/* Turns the traps off, and returns the caller's state. */
static inline ms_exceptions ms_hold_exceptions(void) {
    unsigned mxcsr = _mm_getcsr();
    bool traps = (~mxcsr & _MM_MASK_MASK) != 0;
    if (__builtin_expect(traps, 0))
        _mm_setcsr(mxcsr | _MM_MASK_MASK);
    return (ms_exceptions){mxcsr, traps};
}

/* Puts back the caller's traps and flags. */
static inline void ms_restore_exceptions(ms_exceptions saved) {
    _mm_setcsr(saved.mxcsr);
}

#else

typedef struct ms_exceptions {
    uint64_t fpcr, fpsr;
    bool traps;
} ms_exceptions;

static inline ms_exceptions ms_hold_exceptions(void) {
    const uint64_t trap_bits = 0x9f00;
    ms_exceptions saved;
    __asm__ volatile("mrs %0, fpcr\n\tmrs %1, fpsr" : "=r"(saved.fpcr), "=r"(saved.fpsr)::"memory");
    saved.traps = (saved.fpcr & trap_bits) != 0;
    if (saved.traps)
        __asm__ volatile("msr fpcr, %0" ::"r"(saved.fpcr & ~trap_bits) : "memory");
    return saved;
}

static inline void ms_restore_exceptions(ms_exceptions saved) {
    __asm__ volatile("msr fpsr, %0" ::"r"(saved.fpsr) : "memory");
    if (saved.traps)
        __asm__ volatile("msr fpcr, %0" ::"r"(saved.fpcr) : "memory");
}

#endif

/* Restoring costs a fifth of a single point, so it is skipped after work that raises nothing. */
static inline void ms_release_exceptions(ms_exceptions saved, bool may_have_raised) {
    if (__builtin_expect(saved.traps || may_have_raised, 0))
        ms_restore_exceptions(saved);
}

#endif
