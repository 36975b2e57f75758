/* The kernels' proofs assume rounding to nearest, and their inexact results must not trap or show
 * in the caller's flags. Every floating-point kernel runs between these two calls. */
#ifndef BIGMUL_RUNTIME_ROUNDING_H
#define BIGMUL_RUNTIME_ROUNDING_H

#if defined(__x86_64__)

typedef unsigned float_state; /* MXCSR: the x87 unit is never used */

enum { MXCSR_FLAGS = 0x3f, MXCSR_DEFAULT = 0x1f80 };

static inline float_state read_mxcsr(void) {
    float_state state;
    __asm__ volatile("stmxcsr %0" : "=m"(state) : : "memory");
    return state;
}

static inline void write_mxcsr(float_state state) {
    __asm__ volatile("ldmxcsr %0" : : "m"(state) : "memory");
}

static inline float_state enter_round_to_nearest(void) {
    float_state state = read_mxcsr();
    if ((state & ~(unsigned)MXCSR_FLAGS) != MXCSR_DEFAULT)
        write_mxcsr(MXCSR_DEFAULT);
    return state;
}

static inline void leave_round_to_nearest(float_state state) {
    write_mxcsr(state);
}

#else
#include <fenv.h>

typedef fenv_t float_state;

static inline float_state enter_round_to_nearest(void) {
    float_state state;
    fegetenv(&state);
    fesetenv(FE_DFL_ENV);
    return state;
}

static inline void leave_round_to_nearest(float_state state) {
    fesetenv(&state);
}

#endif

#endif
