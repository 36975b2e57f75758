#include "ring/passes.h"

#include "modular/split.h"
#include "ring/lanes.h"
#include "ring/product.h"

static elements all_of(const ring_pass *p, size_t operand) {
    return (elements){(residues *)p->data[operand], p->exponents[operand],
                      p->plan.steps[0].m / LANES, 1};
}

static elements column_of(const ring_pass *p, size_t operand, size_t column) {
    elements e = elements_from(all_of(p, operand), column);
    e.stride = power_of_two(p->row_levels);
    return e;
}

static size_t count_operands(const ring_pass *p) {
    return p->data[0] == p->data[1] ? 1 : 2;
}

static bigmul_status forward_column(void *context, size_t column) {
    const ring_pass *p = context;
    const modulus m = modulus_of(p->prime);
    size_t piece = p->plan.steps[0].piece;
    for (size_t operand = 0; operand < count_operands(p); operand++) {
        const splitter source = splitter_of(operand ? p->conv->b : p->conv->a, &p->conv->form, &m);
        elements e = column_of(p, operand, column);
        for (size_t row = 0; row < power_of_two(p->column_levels); row++) {
            elements x = elements_from(e, row);
            split_run(x.data, 1, (row * e.stride + column) * piece, piece, &source, &m);
            for (size_t v = 0; v < e.m; v++)
                x.data[v] = v < piece / LANES ? settle(x.data[v], &m) : m.centre;
            *x.exponents = 0;
        }
        ring_forward(e, p->column_levels, 0, &m);
    }
    return BIGMUL_OK;
}

static bigmul_status multiply_row(void *context, size_t row) {
    const ring_pass *p = context;
    const modulus m = modulus_of(p->prime);
    size_t size = p->plan.steps[0].m, count = power_of_two(p->row_levels), s = 0;
    for (unsigned level = p->column_levels; level-- > 0;) /* the row is modulo y^count - x^s */
        s = s / 2 + (row >> level & 1) * (size / LANES);
    elements x = elements_from(all_of(p, 0), row * count),
             y = elements_from(all_of(p, 1), row * count);
    ring_forward(x, p->row_levels, s, &m);
    if (count_operands(p) == 2)
        ring_forward(y, p->row_levels, s, &m);

    LOCAL_SCRATCH(workspace, p->workspace_bytes);
    residues *a = workspace, *b = a;
    for (size_t i = 0; i < count; i += LANES) {
        rows_to_lanes(a, x.data + i * x.m, x.m, size);
        if (count_operands(p) == 2)
            rows_to_lanes(b = a + size, y.data + i * y.m, y.m, size);
        multiply_elements(a, b, &p->plan, 1, a + 2 * size, &m);
        lanes_to_rows(x.data + i * x.m, a, x.m, size);
    }
    for (size_t i = 0; i < count; i++)
        x.exponents[i] = add_exponents(x.exponents[i], y.exponents[i], x.m);
    ring_inverse(x, p->row_levels, s, &m);
    return BIGMUL_OK;
}

static bigmul_status inverse_column(void *context, size_t column) {
    const ring_pass *p = context;
    const modulus m = modulus_of(p->prime);
    if (p->plan.quarters == 3)
        ring_inverse_of_three_quarters(column_of(p, 0, column), p->column_levels, &m);
    else
        ring_inverse(column_of(p, 0, column), p->column_levels, 0, &m);
    return BIGMUL_OK;
}

/* Removes the factor of 2 that each level leaves, and the leaves' own factor. */
static twiddle scale_of(const ring_pass *p, const modulus *m) {
    int exponent = LEAF_SHIFT;
    for (unsigned depth = 0; depth < p->plan.depth; depth++)
        exponent -= (int)p->plan.steps[depth].levels;
    return constant_twiddle(power_of_two_mod(exponent, p->prime->p), m);
}

static bigmul_status join_piece(void *context, size_t index) {
    const ring_pass *p = context;
    const modulus m = modulus_of(p->prime);
    const twiddle scale = scale_of(p, &m);
    size_t piece = p->plan.steps[0].piece, vectors = piece / LANES,
           t = power_of_two(p->plan.steps[0].levels);
    LOCAL_SCRATCH(workspace, p->workspace_bytes);
    residues *sum = workspace;
    clear_coefficients(sum, vectors, &m);
    if (index < t)
        add_coefficients(sum, elements_from(all_of(p, 0), index), 0, vectors, false, &m);
    if (index > 0 && index <= t)
        add_coefficients(sum, elements_from(all_of(p, 0), index - 1), vectors, vectors, false, &m);

    size_t row = index * piece / p->conv->columns, column = index * piece % p->conv->columns;
    for (size_t v = 0; v < vectors && row < p->conv->rows; v++) {
        ((residues *)p->result)[tile_index(row, column, p->conv->stride, LANES)] =
            residue_mul(sum[v], scale, &m);
        if ((column += LANES) == p->conv->columns) {
            column = 0;
            row++;
        }
    }
    return BIGMUL_OK;
}

const ring_kernels ISA_SYMBOL(bigmul_ring) = {forward_column, multiply_row, inverse_column,
                                              join_piece};
