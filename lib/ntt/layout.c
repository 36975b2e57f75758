#include "ntt/layout.h"

#include "runtime/scratch.h"

/* Up to this size, the second operand's matrix is not worth a second split to save. */
enum { SMALL_MATRIX_BYTES = 2 << 20 };

static size_t bytes_of_rows(const ntt_plan *plan, size_t rows) {
    return sizeof(uint64_t) * rows * plan->stride;
}

size_t bigmul_ntt_spare_for_residues(const ntt_plan *plan) {
    bool by_prime = ntt_shares_by_prime(ntt_length(plan), plan->threads);
    if (by_prime || bytes_of_rows(plan, plan->kept_rows) <= SMALL_MATRIX_BYTES)
        return 0;
    return bytes_of_rows(plan, plan->rows / 2 + plan->kept_rows) + CACHE_LINE;
}

static second_place place_second(const convolution *conv, const ntt_plan *plan,
                                 const ntt_layout *l) {
    size_t room = conv->spare_bytes - min_size(conv->spare_bytes, CACHE_LINE);
    size_t for_residues = bigmul_ntt_spare_for_residues(plan);
    bool halves = l->matrix_bytes > SMALL_MATRIX_BYTES && ntt_fits_half(plan, conv->b);
    if (conv->spare_takes_residues && for_residues && conv->spare_bytes >= for_residues && halves)
        return SECOND_BESIDE_LAST;
    if (conv->mode != MODE_PRODUCT || l->by_prime)
        return SECOND_IN_SCRATCH;
    if (l->matrix_bytes <= room)
        return SECOND_IN_SPARE;
    return halves && l->half_bytes <= room ? SECOND_BY_HALVES : SECOND_IN_SCRATCH;
}

/* Of one part of the column twiddles: at least one vector. */
static size_t column_twiddle_words(const ntt_plan *plan) {
    return max_size(8, plan->rows / 2);
}

void bigmul_ntt_place_tables(ntt_tables *tables, uint64_t *memory) {
    const ntt_plan *plan = tables->plan;
    for (transform_direction direction = FORWARD; direction <= INVERSE; direction++) {
        tables->row_seeds[direction] = memory;
        tables->powers[direction] = memory += plan->rows;
        tables->column_twiddles[direction][0] = memory += ntt_power_count(plan);
        tables->column_twiddles[direction][1] = memory += column_twiddle_words(plan);
        memory += column_twiddle_words(plan);
    }
}

size_t bigmul_ntt_table_bytes(const ntt_plan *plan) {
    size_t words = 2 * (plan->rows + ntt_power_count(plan) + 2 * column_twiddle_words(plan));
    return words * sizeof(uint64_t);
}

ntt_layout bigmul_ntt_lay_out(const convolution *conv, const ntt_plan *plan) {
    ntt_layout l = {.by_prime = ntt_shares_by_prime(ntt_length(plan), plan->threads),
                    .matrix_bytes = bytes_of_rows(plan, plan->kept_rows),
                    .half_bytes = bytes_of_rows(plan, plan->rows / 2),
                    .table_bytes = bigmul_ntt_table_bytes(plan)};
    l.second = place_second(conv, plan, &l);
    size_t copies = l.by_prime ? plan->form.primes : 1;
    size_t matrices =
        conv->mode == MODE_PREPARE ? 0 : plan->form.primes - (l.second == SECOND_BESIDE_LAST);
    bool own_second = conv->mode == MODE_PRODUCT && l.second == SECOND_IN_SCRATCH;
    reserve_bytes(&l.total, matrices * l.matrix_bytes);
    l.seconds = reserve_bytes(&l.total, own_second ? copies * l.matrix_bytes : 0);
    l.tables = reserve_bytes(&l.total, copies * l.table_bytes);
    l.row_scratch = reserve_bytes(&l.total, ntt_wanted_rows(conv, plan) * conv->bytes_per_row);
    return l;
}
