#include "short/vector_schoolbook.h"
#include "mul/mul.h"
#include "support/support.h"

/* The portable build of the vector schoolbook is never chosen, so it is called directly. */
Test(short_vector_schoolbook, at_every_size_of_its_kernel) {
    while (next_isa())
        for (size_t i = 0; i < 3 * (BLOCK_LIMBS + 10); i++) {
            size_t an = 1 + i / 3, bn = i % 3 ? an : random_between(1, an);
            pattern kind = i % 2 ? ALL_ONES : random_between(0, PATTERN_COUNT - 1);
            uint64_t *a = new_limbs(an, kind), *b = new_limbs(bn, kind),
                     *r = guarded_limbs(an + bn);
            REQUIRE_OK(bigmul_n_mul_by(METHOD_VECTOR, r, a, an, i % 3 == 1 ? a : b, bn));
            require_product(r, a, an, i % 3 == 1 ? a : b, bn);
            free(a), free(b), free_guarded(r, an + bn);
        }
}

/* The thresholds decide when the library takes this step, so it is called directly too. */
Test(short_vector_schoolbook, by_halves) {
    ISA_TABLE(vector_schoolbook_kernels, bigmul_vector_schoolbook);
    while (next_isa())
        for (size_t i = 0; i < 3 * BLOCK_LIMBS; i++) {
            size_t an = 1 + i / 3, bn = i % 3 ? an : random_between(ceil_div(an, 2), an);
            uint64_t *a = new_limbs(an, i % 2 ? ALL_ONES : RANDOM), *r = guarded_limbs(an + bn);
            uint64_t *b = new_limbs(bn, random_between(0, PATTERN_COUNT - 1));
            if (i % 4 == 1) /* the halves differ as much as they can */
                memset(a + an / 2 * (i / 4 % 2), 0, an / 2 * sizeof *a);
            bigmul_vector_schoolbook[current_settings()->isa]->multiply_by_halves(
                r, a, an, i % 3 == 1 ? a : b, bn);
            require_product(r, a, an, i % 3 == 1 ? a : b, bn);
            free(a), free(b), free_guarded(r, an + bn);
        }
}
