/* Every function of test/operations/table.h, on both libraries, with every sign and aliasing. */
#include "natural/thresholds.h"
#include "operations/library.h"
#include "support/integers.h"

typedef struct {
    size_t index;
    const operation *op;
    mpz_t values[MAX_INTEGERS];
    unsigned long u;
} trial;

static unsigned long random_scalar(unsigned needs, size_t limbs) {
    if (needs & HAS_BASE)
        return random_word() % 2 ? 10 : random_between(2, 62);
    if (needs & ROOTS)
        return random_word() % 4 ? random_between(1, 7) : random_between(1, 64 * limbs + 2);
    if (needs & RAISES)
        return random_between(0, limbs < 5 ? 70 : 5);
    if (needs & SHIFTS)
        return random_word() % 2 ? random_between(0, 64 * limbs + 130)
                                 : 64 * random_between(0, limbs + 1);
    uint64_t word;
    fill_limbs(&word, 1, random_between(0, PATTERN_COUNT - 1));
    word >>= random_word() % 2 * random_between(0, 63);
    return word + (needs & DIVIDES && !word);
}

/* Random inputs seldom meet the cases at the edge, so some are made close to a multiple, a square,
 * or each other. */
static void relate_inputs(trial *t, mpz_ptr first, mpz_ptr last) {
    const operation *op = t->op;
    bool near = op->needs & EXACT || random_word() % 3 == 0;
    mpz_t factor;
    mpz_init(factor);
    if (near && op->needs & DIVIDES) {
        if (first == last)
            mpz_set_ui(factor, t->u);
        mpz_tdiv_q(first, first, first == last ? factor : last);
        mpz_mul(first, first, first == last ? factor : last);
    } else if (op->needs & ROOTS) {
        mpz_abs(first, first);
        near = random_word() % 2;
        mpz_root(first, first, near ? t->u : 1);
        mpz_pow_ui(first, first, near ? t->u : 1);
        mpz_add_ui(first, first, !mpz_sgn(first));
        mpz_mul_si(first, first, t->u % 2 && random_word() % 2 ? -1 : 1);
    } else if (near && op->inputs == 3 && !(op->needs & MODULAR)) {
        mpz_mul_si(first, last, (long)random_between(0, 200) - 100);
        mpz_add(first, first, t->values[1]);
    } else if (near && op->needs & NOT_NEGATIVE) {
        mpz_sqrt(first, first);
        mpz_mul(first, first, first);
    } else if (near && first != last && random_word() % 2) {
        random_integer(factor, random_between(1, mpz_size(last) + 1));
        mpz_add_ui(factor, factor, !mpz_sgn(factor));
        mpz_mul(first, first, factor);
        mpz_mul(last, last, factor);
    } else if (near && first != last) {
        mpz_mul_si(first, last, (long)random_between(0, 4) - 2);
    }
    mpz_set_si(factor, near && !(op->needs & EXACT) ? (long)random_between(0, 2) - 1 : 0);
    mpz_add(first, first, factor);
    if (op->needs & NOT_NEGATIVE)
        mpz_abs(first, first);
    mpz_clear(factor);
}

/* Many low zeros, or the form k 2^n + c. */
static void give_structure(mpz_t x) {
    size_t bits = mpz_sizeinbase(x, 2), kept = random_between(1, random_word() % 2 ? bits : 66);
    size_t dropped = bits - min_size(bits, kept);
    mpz_tdiv_q_2exp(x, x, dropped);
    mpz_mul_2exp(x, x, dropped);
    if (random_word() % 2)
        (random_word() % 2 ? mpz_add_ui : mpz_sub_ui)(x, x, random_word() >> random_between(0, 63));
}

static void choose_values(trial *t, size_t an, size_t bn) {
    const operation *op = t->op;
    size_t count = op->outputs + op->inputs;
    mpz_ptr first = t->values[op->outputs], last = t->values[count - 1];
    an = op->needs & COSTLY ? min_size(an % 8, 3) : an;
    t->u = random_scalar(op->needs, an);
    for (size_t i = 0; i < count; i++)
        random_integer(t->values[i], i < op->outputs    ? random_between(0, an + bn)
                                     : i == op->outputs ? an
                                                        : bn);
    for (size_t i = op->outputs; i < count; i++)
        if (random_word() % 8 == 0)
            give_structure(t->values[i]);
    if (op->needs & (DIVIDES | MODULAR) && op->inputs > 1 && !mpz_sgn(last))
        mpz_set_si(last, -1);
    if (op->needs & NOT_NEGATIVE)
        mpz_abs(first, first);
    if (op->inputs == 3 && op->needs & MODULAR)
        mpz_fdiv_r_2exp(t->values[2], t->values[2], random_between(0, bn < 10 ? 700 : 40));
    if (op->inputs)
        relate_inputs(t, first, last);
}

/* Argument i is integer alias[i]. Outputs differ from each other; each may be any input. */
static void choose_aliases(size_t *alias, const operation *op) {
    size_t count = op->outputs + op->inputs, turn = random_word() % 6;
    for (size_t i = 0; i < count; i++)
        alias[i] = i;
    for (size_t i = 0; i < op->outputs; i++) {
        size_t input = (i + turn) % (op->outputs > op->inputs ? op->outputs : op->inputs);
        if (input < op->inputs && random_word() % 2)
            alias[i] = op->outputs + input;
    }
    if (op->inputs > 1 && random_word() % 8 == 0)
        alias[op->outputs] = count - 1;
}

static void compare(trial *t) {
    const library *libraries[2] = {&on_gmp, &on_bigmul};
    size_t count = t->op->outputs + t->op->inputs, alias[MAX_INTEGERS];
    void *integers[2][MAX_INTEGERS], *arguments[MAX_INTEGERS];
    uint64_t results[2];
    choose_aliases(alias, t->op);
    for (size_t side = 0; side < 2; side++) {
        for (size_t i = 0; i < count; i++)
            integers[side][i] =
                libraries[side]->create(mpz_limbs_read(t->values[i]),
                                        mpz_sgn(t->values[i]) * (ptrdiff_t)mpz_size(t->values[i]));
        for (size_t i = 0; i < count; i++)
            arguments[i] = integers[side][alias[i]];
        results[side] = libraries[side]->operations[t->index].run(arguments, t->u);
    }
    bool same = results[0] == results[1];
    for (size_t i = 0; i < count; i++) {
        same = same && equals(integers[1][i], integers[0][i]);
        on_gmp.destroy(integers[0][i]);
        on_bigmul.destroy(integers[1][i]);
    }
    REQUIRE(same, "%s differs on %zu and %zu limbs and %lu (%s)", t->op->name,
            mpz_size(t->values[min_size(t->op->outputs, count - 1)]),
            mpz_size(t->values[count - 1]), t->u, setting_names());
}

/* Each operation whose name contains `part`, on inputs of an and bn limbs. */
static void check(const char *part, size_t an, size_t bn) {
    trial t;
    for (size_t i = 0; i < MAX_INTEGERS; i++)
        mpz_init(t.values[i]);
    for (t.index = 0; (t.op = &on_gmp.operations[t.index])->name; t.index++) {
        bool skipped = t.op->needs & DIFFERS || (t.op->needs & COSTLY && random_word() % 8);
        if (strstr(t.op->name, part) && !skipped) {
            choose_values(&t, an, bn);
            compare(&t);
        }
    }
    for (size_t i = 0; i < MAX_INTEGERS; i++)
        mpz_clear(t.values[i]);
}

Test(z_operations, on_a_few_limbs) {
    for (size_t i = 0; i < 6000; i++)
        check("", i % 6, i / 6 % 5);
}

/* Every threshold of the layer below lies in this range. */
Test(z_operations, at_every_size_through_the_thresholds) {
    while (next_isa())
        for (size_t n = 1; n <= 2 * GCD_BY_HALVES_FROM + 20; n += n < 160 ? 1 : 3) {
            check("", 2 * n, n);
            check("", n, random_between(1, n));
            check("gcd", n, n);
            check("jacobi", n, n);
            check("sqrt", 2 * n + 1, 0);
        }
}

Test(z_operations, on_random_shapes) {
    static const char *const parts[] = {"div",     "sqrt", "gcd",    "invert",
                                        "get_str", "mul",  "jacobi", "root"};
    while (next_isa())
        for (size_t i = 0; i < 400; i++) {
            size_t bn = random_size(12);
            check(parts[i % 8], bn + random_size(12) - 1, bn);
        }
}

Test(z_operations, under_each_algorithm) {
    while (next_algorithm())
        for (size_t n = 3; n < 500; n += n / 2)
            check("", 2 * n, n);
}

Test(z_operations, on_large_operands_and_threads) {
    for (size_t threads = 1; threads <= 2; threads++) {
        bigmul_set_threads(threads);
        check("tdiv_q", 450000, 220000);
        check("sqrt", 300000, 0);
        check("gcd", 15000, 15000);
        check("get_str", 50000, 0);
        check("fac_ui", 20000, 0);
        check("jacobi", 9000, 9000);
        check("root", 60000, 0);
        check("bin_uiui", 10000, 0);
        check("fib", 60000, 0);
    }
}
