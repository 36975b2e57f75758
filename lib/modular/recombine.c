#include "modular/recombine.h"

ISA_TABLE(recombine_kernels, bigmul_recombine);

typedef struct {
    const convolution *conv;
    size_t first_row;
    digits_fn *take;
    void *context;
} recombination;

static void recombine_task(void *context, size_t group, size_t worker) {
    (void)worker;
    const recombination *r = context;
    bigmul_isa isa = r->conv->form.isa;
    bigmul_recombine[isa]->recombine(r->conv, r->first_row + group * isa_lanes(isa), r->take,
                                     r->context);
}

void bigmul_convolution_recombine(convolution *conv, size_t first, digits_fn *take, void *context) {
    size_t lanes = isa_lanes(conv->form.isa);
    recombination r = {conv, first / conv->columns / lanes * lanes, take, context};
    bigmul_runner_run(&conv->runner, (conv->rows - r.first_row) / lanes, recombine_task, &r);
}
