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

/* From the operands to the product, modulo the primes from `first` up to `end`. */
static void add_round(stage_list *list, const tiled_plan *plan, unsigned first, unsigned end) {
    unsigned operands = plan->product.square ? 1 : 2;
    for (unsigned operand = 0; operand < operands; operand++)
        add_stage(list, PASS_COLUMNS, operand, matrices_from(0, 0),
                  matrices_from((operand ? MATRIX_B : MATRIX_A) + first, end - first));
    for (unsigned prime = first; prime < end; prime++)
        add_stage(list, PASS_ROWS, 0, (matrix_list){operands, {MATRIX_A + prime, MATRIX_B + prime}},
                  matrices_from(MATRIX_PRODUCT + prime, 1));
}

stage_list bigmul_tiled_stages_for(const tiled_plan *plan, unsigned matrix) {
    stage_list list = {0};
    if (matrix < MATRIX_PRODUCT)
        add_stage(&list, PASS_COLUMNS, matrix >= MATRIX_B, matrices_from(0, 0),
                  matrices_from(matrix, 1));
    else
        add_round(&list, plan, matrix - MATRIX_PRODUCT, matrix - MATRIX_PRODUCT + 1);
    return list;
}

stage_list bigmul_tiled_stages(const tiled_plan *plan) {
    stage_list list = {0};
    unsigned primes = plan->matrix.form.primes;
    for (unsigned first = 0, end = plan->product.square ? primes : 2; first < primes; first = end++)
        add_round(&list, plan, first, end);
    add_stage(&list, PASS_CARRY, 0, matrices_from(MATRIX_PRODUCT, primes),
              matrices_from(MATRIX_RUNS, 1));
    return list;
}
