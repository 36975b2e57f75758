/* The operands are short, where a limb is most likely to be taken for a long. The results do not
 * depend on whether that has 32 bits or 64. */
#include "cross/integers.h"

#include "jobs/jobs.h"
#include "support/random.h"

#include <bigmul/mpz_compat.h>
#include <inttypes.h>
#include <stdio.h>

#define fmemopen(buffer, size, mode) tmpfile() /* Windows lacks it */
#define LIBRARY on_bigmul
#include "operations/table.h"

static bool depends_on_long(const char *name) {
    return strstr(name, "long") || strcmp(name, "get_ui") == 0 || strcmp(name, "get_si") == 0;
}

static unsigned long scalar_for(const operation *op) {
    uint64_t word = random_word();
    if (op->needs & (HAS_BASE | RAISES | ROOTS))
        return 2 + word % (op->needs & HAS_BASE ? 61 : 8);
    unsigned bits = op->needs & SHIFTS ? 8 : strstr(op->name, "si") ? 31 : 32;
    return (unsigned long)(word % 3 ? word >> (64 - bits) | 1 : ((uint64_t)1 << bits) - 1);
}

/* At times the first input is a multiple of the last, or a square. */
static void choose_operands(mpz_t z[MAX_INTEGERS], const operation *op, unsigned long u) {
    for (size_t i = 0; i < MAX_INTEGERS; i++) {
        size_t n = random_between(1, random_word() % 4 || op->needs & COSTLY ? 2 : 20);
        fill_limbs(mpz_limbs_write(z[i], (mp_size_t)n), n, random_word() % PATTERN_COUNT);
        mpz_limbs_finish(z[i], (mp_size_t)n);
        mpz_tdiv_q_2exp(z[i], z[i], random_word() % 40);
        mpz_add_ui(z[i], z[i], 2);
        if (random_word() % 3 == 0 && !(op->needs & (NOT_NEGATIVE | ROOTS | MODULAR | COSTLY)))
            mpz_neg(z[i], z[i]);
    }
    mpz_ptr first = z[op->outputs];
    if (op->inputs && (op->needs & EXACT || random_word() % 3 == 0))
        mpz_mul(first, first, z[op->outputs + op->inputs - 1]);
    if (op->needs & EXACT)
        mpz_mul_ui(first, first, u);
}

void print_integer_digests(void) {
    mpz_t z[MAX_INTEGERS];
    void *const pointers[MAX_INTEGERS] = {z[0], z[1], z[2], z[3], z[4]};
    mpz_inits(z[0], z[1], z[2], z[3], z[4], NULL);
    for (const operation *op = on_bigmul.operations; op->name; op++) {
        uint64_t digest = 0;
        for (size_t round = 0; round < 60 && !depends_on_long(op->name); round++) {
            unsigned long u = scalar_for(op);
            choose_operands(z, op, u);
            const uint64_t value = op->run(pointers, u);
            digest = digest_of_bytes(digest, &value, sizeof value);
            for (size_t i = 0; i < op->outputs; i++)
                digest = digest_of_bytes(digest + (uint64_t)mpz_sgn(z[i]), mpz_limbs_read(z[i]),
                                         8 * mpz_size(z[i]));
        }
        if (digest)
            printf("%s %016" PRIx64 "\n", op->name, digest);
    }
    mpz_clears(z[0], z[1], z[2], z[3], z[4], NULL);
}
