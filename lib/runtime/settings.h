/* The calling thread's settings. */
#ifndef BIGMUL_RUNTIME_SETTINGS_H
#define BIGMUL_RUNTIME_SETTINGS_H

#include "bigmul/runtime.h"
#include "runtime/cpu.h"
#include "runtime/system.h"

/* The columns of tuning.h: one for each instruction set, and then these. */
enum { TUNING_LOWEST = ISA_COUNT, TUNING_HIGHEST, TUNING_COUNT };

typedef struct {
    bool ready; /* the defaults have been copied in */
    /* All that a tiny product has to read: operands up to this size go straight to the scalar
     * schoolbook. mul/mul.c works it out, and a change of algorithm resets it to 0. */
    size_t direct_limbs;
    size_t scalar_limbs[2]; /* the next short cut, for products and for squares */
    size_t one_step_limbs;  /* up to this, a product that fails has written nothing */
    const struct schoolbook_kernels *direct_kernels;
    bool has_adx, divides_quickly; /* neither counts in portable C */
    bool multiplies_carryless;
    bigmul_algorithm algorithm;
    bigmul_isa isa;
    size_t threads;
    size_t tuning; /* the instruction set's, unless BIGMUL_TEST_TUNING names one */
} bigmul_settings;

extern _Thread_local bigmul_settings bigmul_thread_settings INITIAL_EXEC;

void bigmul_settings_init(void);
void bigmul_use_isa(bigmul_settings *settings, bigmul_isa isa);

static inline bigmul_settings *current_settings(void) {
    if (__builtin_expect(!bigmul_thread_settings.ready, 0))
        bigmul_settings_init();
    return &bigmul_thread_settings;
}

#endif
