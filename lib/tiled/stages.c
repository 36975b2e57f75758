#include "tiled/stages.h"

static matrix_list matrices_from(unsigned first, unsigned count) {
    matrix_list list = {.count = count};
    for (unsigned i = 0; i < count; i++)
        list.matrix[i] = first + i;
    return list;
}

/* A stage weighs as many matrices as it moves, and the rows pass two more for its arithmetic. */
static void add_stage(stage_list *list, tiled_pass pass, unsigned operand, matrix_list reads,
                      matrix_list writes) {
    size_t weight = reads.count + writes.count + (pass == PASS_COLUMNS ? 0 : 2);
    list->at[list->count++] = (tiled_stage){pass, operand, reads, writes, weight};
    list->weight += weight;
}

stage_list bigmul_tiled_stages(const tiled_plan *plan) {
    stage_list list = {0};
    unsigned primes = plan->matrix.form.primes, operands = plan->product.square ? 1 : 2;
    unsigned first_round = plan->product.square ? primes : 2;
    for (unsigned first = 0, end = first_round; first < primes; first = end++) {
        for (unsigned operand = 0; operand < operands; operand++)
            add_stage(&list, PASS_COLUMNS, operand, matrices_from(0, 0),
                      matrices_from((operand ? MATRIX_B : MATRIX_A) + first, end - first));
        for (unsigned prime = first; prime < end; prime++)
            add_stage(&list, PASS_ROWS, 0,
                      (matrix_list){operands, {MATRIX_A + prime, MATRIX_B + prime}},
                      matrices_from(MATRIX_PRODUCT + prime, 1));
    }
    add_stage(&list, PASS_CARRY, 0, matrices_from(MATRIX_PRODUCT, primes),
              matrices_from(MATRIX_RUNS, 1));
    return list;
}
