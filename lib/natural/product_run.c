#include "natural/product_run.h"

#include "limbs/basic.h"

ISA_TABLE(vector_montgomery_kernels, bigmul_vector_montgomery);

void bigmul_run_choose(product_run *run, residue_ring *ring, uint64_t products) {
    size_t n = ring->n;
    run->ring = ring;
    run->form = IN_LIMBS;
    run->words = n;
    run->memory = NULL;
    if (ring->weighted.n && products >= DIGIT_PRODUCTS &&
        bigmul_weighted_plan(&run->weighted, ring->weighted)) {
        run->form = IN_WEIGHTED_DIGITS;
        run->words = words_of_residue(&run->weighted.digits);
    } else if (n >= tuned(DIGIT_POWERS_FROM) && n < tuned(DIGIT_POWERS_BELOW) &&
               products >= DIGIT_PRODUCTS && ring->m && ring->m[0] % 2 && !ring->form.k) {
        bigmul_isa isa = current_settings()->isa;
        digit_modulus *m = &run->vector.m;
        run->form = IN_VECTOR_DIGITS;
        run->vector.kernels = bigmul_vector_montgomery[isa];
        m->digits = ceil_div(n_bit_length(ring->m, n) + 4, run->vector.kernels->digit_bits);
        m->vectors = ceil_div(m->digits, isa_lanes(isa));
        run->words = m->vectors * isa_lanes(isa);
        run->vector.caller_state = enter_round_to_nearest();
    }
}

/* Of Montgomery's R. */
static size_t radix_bits(const product_run *run) {
    return run->words * run->vector.kernels->digit_bits;
}

/* `room` is for two values. */
static bigmul_status set_vector_modulus(product_run *run, uint64_t *room) {
    const residue_ring *ring = run->ring;
    digit_modulus *m = &run->vector.m;
    size_t size = ceil_div(radix_bits(run), 64);
    TEMPORARY_LIMBS(inverse, size + 1);
    n_extend(inverse, size + 1, (const uint64_t[]){1}, 1);
    bigmul_n_divide_hensel(inverse, size + 1, ring->m, ring->n);
    run->vector.kernels->enter(room, m->vectors, ring->m, ring->n, true);
    run->vector.kernels->enter(room + run->words, m->vectors, inverse, size, true);
    m->m = room;
    m->inverse = room + run->words;
    return BIGMUL_OK;
}

static bigmul_status set_addend(product_run *run, uint64_t *addend) {
    TEMPORARY_LIMBS(c, run->ring->n);
    TRY(bigmul_residue_enter(c, (const uint64_t[]){magnitude(run->c)}, 1, run->ring));
    if (run->c < 0)
        bigmul_residue_negate(c, c, run->ring);
    return bigmul_run_enter(run->addend = addend, c, run);
}

bigmul_status bigmul_run_open(product_run *run, size_t values, int64_t c) {
    bool has_addend = c && run->form != IN_WEIGHTED_DIGITS;
    size_t words = run->words * (values + has_addend + (run->form == IN_VECTOR_DIGITS ? 2 : 0));
    run->c = c;
    run->addend = NULL;
    run->values = run->few;
    if (words > TEMPORARY_STACK_LIMBS &&
        !(run->values = run->memory = bigmul_scratch_take(words * sizeof *run->values)))
        return BIGMUL_OUT_OF_MEMORY;
    if (run->form == IN_WEIGHTED_DIGITS)
        return bigmul_weighted_open(&run->weighted, values == 1);
    if (run->form == IN_VECTOR_DIGITS)
        TRY(set_vector_modulus(run, run->values + words - 2 * run->words));
    return has_addend ? set_addend(run, run->values + values * run->words) : BIGMUL_OK;
}

void bigmul_run_close(product_run *run) {
    if (run->form == IN_WEIGHTED_DIGITS)
        close_weighted(&run->weighted);
    if (run->form == IN_VECTOR_DIGITS)
        leave_round_to_nearest(run->vector.caller_state);
    return_local_scratch(&run->memory);
}

NEVER_INLINE bigmul_status enter_vectors(uint64_t *x, const uint64_t *residue,
                                         const product_run *run) {
    size_t n = run->ring->n, whole = radix_bits(run) / 64, size = whole + n + 1;
    TEMPORARY_LIMBS(shifted, 2 * size + 1);
    uint64_t *rest = shifted + size;
    n_copy(rest, residue, n);
    bigmul_residue_leave(rest, run->ring);
    n_zero(shifted, whole);
    shifted[size - 1] = bigmul_n_shift_left(shifted + whole, rest, n, radix_bits(run) % 64);
    TRY(bigmul_n_divide(rest + n, rest, shifted, size, run->ring->m, n));
    run->vector.kernels->enter(x, run->vector.m.vectors, rest, n, false);
    return BIGMUL_OK;
}

bigmul_status bigmul_run_enter(uint64_t *x, const uint64_t *residue, const product_run *run) {
    if (run->form == IN_VECTOR_DIGITS)
        return enter_vectors(x, residue, run);
    if (run->form == IN_WEIGHTED_DIGITS)
        bigmul_digits_enter(x, residue, run->ring->n, &run->weighted.digits);
    else
        n_copy(x, residue, run->words);
    return BIGMUL_OK;
}

/* Multiplying by 1 takes the factor R off, and gives a number up to m. */
NEVER_INLINE bigmul_status leave_vectors(uint64_t *residue, uint64_t *x, const product_run *run) {
    const vector_montgomery_kernels *kernels = run->vector.kernels;
    LOCAL_SCRATCH(one, run->words * sizeof *x);
    kernels->enter(one, run->vector.m.vectors, (const uint64_t[]){1}, 1, false);
    kernels->multiply(x, x, one, NULL, &run->vector.m);
    kernels->leave(residue, run->ring->n, x, run->vector.m.vectors);
    bigmul_residue_tighten(residue, run->ring);
    return bigmul_residue_enter(residue, residue, run->ring->n, run->ring);
}

/* The digits are modulo a multiple of m. */
NEVER_INLINE bigmul_status leave_weighted(uint64_t *residue, const uint64_t *x,
                                          const product_run *run) {
    size_t size = run->weighted.digits.m.n / 64 + 1;
    TEMPORARY_LIMBS(limbs, size);
    bigmul_digits_leave(limbs, x, &run->weighted.digits);
    return bigmul_n_divide(run->ring->quotient, residue, limbs, size, run->ring->m, run->ring->n);
}

bigmul_status bigmul_run_leave(uint64_t *residue, uint64_t *x, const product_run *run) {
    if (run->form != IN_LIMBS)
        return run->form == IN_VECTOR_DIGITS ? leave_vectors(residue, x, run)
                                             : leave_weighted(residue, x, run);
    n_copy(residue, x, run->words);
    if (run->ring->negated_inverse)
        bigmul_residue_tighten(residue, run->ring);
    return BIGMUL_OK;
}

bigmul_status bigmul_run_multiply_and_add(uint64_t *r, const uint64_t *a, const uint64_t *b,
                                          const uint64_t *z, const product_run *run) {
    if (run->form == IN_VECTOR_DIGITS) {
        run->vector.kernels->multiply(r, a, b, z, &run->vector.m);
    } else if (run->form == IN_WEIGHTED_DIGITS) {
        TRY(run_multiply(r, a, b, run));
        bigmul_digits_add_residue(r, z, &run->weighted.digits);
    } else {
        TRY(bigmul_residue_mul(r, a, b, run->ring));
        bigmul_residue_add(r, z, run->ring);
    }
    return BIGMUL_OK;
}

bigmul_status bigmul_run_square_and_add(uint64_t *x, const product_run *run) {
    if (run->addend)
        return bigmul_run_multiply_and_add(x, x, x, run->addend, run);
    TRY(run_multiply(x, x, x, run));
    if (run->form == IN_WEIGHTED_DIGITS)
        bigmul_digits_add(x, 0, run->c, &run->weighted.digits);
    return BIGMUL_OK;
}
