/* The radixes of numbers. Each row of an exact engine's matrix is carried alone, so that lanes and
 * threads can share the rows. What a row leaves over is added to the rows above it afterwards. */
#include "mul/radix.h"

#include "limbs/basic.h"
#include "mul/crt_carry.h"
#include "runtime/progress.h"

ISA_TABLE(crt_carry_kernels, bigmul_crt_carry);

static void multiply_nines(uint32_t *r, const uint32_t *a, uint64_t factor, uint64_t base) {
    const uint64_t billion = 1000000000;
    uint64_t carry = 0, nine;
    for (size_t d = 0; d < WEIGHT_NINES; d++) {
        carry =
            divide_wide(&nine, (uint128)a[d] * factor + carry, d % 2 ? base / billion : billion);
        r[d] = (uint32_t)nine;
    }
    assert(carry == 0);
}

row_carry bigmul_row_carry(word_system system, const modular_form *form) {
    row_carry c = {system, .weights = {{{1}}}};
    for (unsigned j = 1; system.base && j < form->primes; j++) {
        multiply_nines(c.weights[j][0], c.weights[j - 1][0], form->prime[j - 1].p, system.base);
        multiply_nines(c.weights[j][1], c.weights[j][0], power_of_two(PART_BITS), system.base);
    }
    return c;
}

typedef struct {
    window out;
    const convolution *conv;
    row_carry rows;
    size_t first_row;
} carry_pass;

static bigmul_status carry_task(void *context, size_t group) {
    const carry_pass *pass = context;
    bigmul_isa isa = pass->conv->form.isa;
    size_t row = pass->first_row + group * isa_lanes(isa);
    uint64_t *overflows = (uint64_t *)pass->conv->row_scratch + row * OVERFLOW_WORDS;
    bigmul_crt_carry[isa]->carry_rows(pass->out.to, pass->out.count, overflows, pass->conv, row,
                                      &pass->rows);
    return BIGMUL_OK;
}

static bigmul_status carry_rows(carry_pass *pass, size_t first, size_t end) {
    PROGRESS_PART(first, end, pass->conv->rows);
    pass->first_row = first;
    return bigmul_run_tasks((end - first) / isa_lanes(pass->conv->form.isa),
                            work_of_rows(pass->conv, end - first), carry_task, pass);
}

/* Coefficient k of descending words belongs to word k + 1. Nothing here is negative, so however far
 * one overflow's carry runs, all of them take linear time. */
bigmul_status bigmul_carry_number(const radix *self, window out, const convolution *conv) {
    bool descends = self->words.kind == WORDS_DESCENDING;
    size_t row_bits = conv->columns * conv->form.bits;
    carry_pass pass = {{out.to + descends, 0, out.count - descends},
                       conv,
                       bigmul_row_carry(self->words, &conv->form),
                       0};
    TRY(carry_rows(&pass, 0, conv->early_rows));
    TRY(carry_rows(&pass, conv->early_rows, conv->rows));
    size_t written = min_size(pass.out.count, conv->rows * row_bits / 64);
    n_zero(pass.out.to + written, pass.out.count - written);
    n_zero(out.to, descends);
    const uint64_t *overflow = conv->row_scratch;
    for (size_t row = 0; row < conv->rows; row++, overflow += OVERFLOW_WORDS) {
        size_t place = descends ? pass.out.count - row * conv->columns : (row + 1) * row_bits / 64;
        bigmul_n_add_at(self->words, out.to, out.count, place, overflow, OVERFLOW_WORDS);
    }
    return BIGMUL_OK;
}

const radix bigmul_binary_radix = {{WORDS_OF_NUMBER, 0}, FFT_OF_BITS, .carry = bigmul_carry_number};
const radix bigmul_decimal_radix = {
    {WORDS_DESCENDING, DECIMAL_BASE}, FFT_OF_NINES, .carry = bigmul_carry_number};
