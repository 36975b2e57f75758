/* The search for slow corners. Each mpz function runs on every combination of these kinds of input,
 * and its row is the one in which it does worst against GMP. */
#include "calls.h"
#include "products.h"
#include "report.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

typedef enum { PLAIN, NEGATIVE, ZERO, ONE, THREE, POWER, SHIFTED, ONES, SAME, KIND_COUNT } kind;

static const char *const kind_names[] = {"a", "-a", "0", "1", "3", "2^k", "a*2^k", "2^k-1", "same"};

static void init_input(mpz_t x, kind k, size_t n, const mpz_t previous) {
    init_random(x, k == SHIFTED ? (n + 1) / 2 : n);
    if (k == NEGATIVE)
        mpz_neg(x, x);
    else if (k == ZERO || k == ONE || k == THREE)
        mpz_set_ui(x, k == THREE ? 3 : k == ONE);
    else if (k == SHIFTED)
        mpz_mul_2exp(x, x, n / 2 * 64 + 1);
    else if (k == SAME)
        mpz_set(x, previous);
    else if (k != PLAIN)
        mpz_ui_pow_ui(x, 2, 64 * n - 2);
    mpz_sub_ui(x, x, k == ONES);
}

typedef struct {
    size_t index, n;
    kind kinds[3];
    unsigned long u;
    bool in_place;
} corner;

static bool is_allowed(const corner *c) {
    const operation *op = &on_gmp.operations[c->index];
    if (op->inputs == 0)
        return true;
    kind first = c->kinds[0];
    bool is_power = op->inputs == 3 && op->needs & MODULAR, has_zero = false;
    for (size_t i = op->inputs; i-- > 0 && !has_zero;) {
        has_zero = c->kinds[i] == ZERO;
        if (c->kinds[i] != SAME)
            break;
    }
    bool needs_divisor = op->needs & MODULAR || (op->needs & DIVIDES && op->inputs > 1);
    return first != SAME && !(needs_divisor && has_zero) &&
           !(first == NEGATIVE &&
             (op->needs & NOT_NEGATIVE || (op->needs & ROOTS && c->u % 2 == 0))) &&
           !(is_power && (c->kinds[1] == NEGATIVE || (c->kinds[1] == SAME && first == NEGATIVE)));
}

/* Returns bigmul's speed over GMP's. Later inputs are shorter, so that a quotient takes work. */
static double race_corner(contender field[2], const corner *c, double budget) {
    const operation *op = &on_gmp.operations[c->index];
    mpz_t values[MAX_INTEGERS];
    for (size_t i = 0; i < op->outputs; i++)
        init_random(values[i], c->n);
    for (size_t i = 0, at = op->outputs; i < op->inputs; i++, at++)
        init_input(values[at], c->kinds[i], i ? c->n - c->n / 3 : c->n, values[at - (i > 0)]);
    make_exact(values, op, c->u);
    call calls[2];
    open_calls(calls, c->index, values, c->u, c->in_place);
    field[0] = (contender){"bigmul", run_call, &calls[0], 0, 0};
    field[1] = (contender){"GMP", run_call, &calls[1], 0, 0};
    if (budget > 0)
        race(field, 2, budget);
    else
        glance(field, 2);
    close_calls(calls);
    for (size_t i = 0; i < op->outputs + op->inputs; i++)
        mpz_clear(values[i]);
    return field[1].ratio;
}

/* The words to try: the usual one, and small and round ones. Returns their count. */
static size_t list_words(unsigned long words[4], const operation *op, size_t n) {
    static const unsigned long bases[] = {2, 7, 16}, exponents[] = {0, 1, 2},
                               others[] = {1, 3, 1024};
    const unsigned long roots[] = {1, 2, 32 * n + 1};
    words[0] = usual_word(op, n);
    memcpy(words + 1,
           op->needs & HAS_BASE ? bases
           : op->needs & RAISES ? exponents
           : op->needs & ROOTS  ? roots
                                : others,
           sizeof others);
    bool uses_word = op->needs & (HAS_BASE | RAISES | ROOTS | SHIFTS) || strstr(op->name, "ui") ||
                     strstr(op->name, "si_") || strstr(op->name, "_si");
    return uses_word ? 4 : 1;
}

/* A glance picks out the corners that may be the worst, and those are then raced. */
static void worst_row(const options *o, size_t index, size_t n) {
    const operation *op = &on_gmp.operations[index];
    unsigned long words[4];
    size_t word_count = list_words(words, op, n), places = op->needs & IN_PLACE ? 2 : 1;
    size_t corners = word_count * places * (size_t)pow(KIND_COUNT, op->inputs);
    corner worst = {0};
    contender field[2], slowest[2] = {{.ratio = INFINITY}, {.ratio = INFINITY}};
    for (size_t number = 0; number < corners; number++) {
        corner c = {index, n, {PLAIN}, words[number % word_count], number / word_count % places};
        for (size_t i = 0, rest = number / word_count / places; i < 3; i++, rest /= KIND_COUNT)
            c.kinds[i] = rest % KIND_COUNT;
        if (is_allowed(&c) && race_corner(field, &c, 0) < 0.95 * slowest[1].ratio &&
            race_corner(field, &c, o->budget / 100) < slowest[1].ratio) {
            worst = c;
            memcpy(slowest, field, sizeof field);
        }
    }
    char label[80];
    int length = snprintf(label, sizeof label, "%s%s", op->name, worst.in_place ? " in place" : "");
    for (size_t i = 0; i < op->inputs; i++)
        length += snprintf(label + length, sizeof label - (size_t)length, " %s",
                           kind_names[worst.kinds[i]]);
    if (word_count > 1 && worst.u != words[0])
        snprintf(label + length, sizeof label - (size_t)length, " u=%lu", worst.u);
    race_corner(field, &worst, o->budget / 15);
    report_row(label, n, n, field, 2);
}

/* A function whose time grows as the cube of the size gets shorter operands. */
static void rows_of_size(const options *o, shape s) {
    for (const operation *op = on_gmp.operations; op->name; op++) {
        bool is_cubic = op->needs & COSTLY || (op->needs & MODULAR && op->inputs == 3);
        if (!o->only || strstr(op->name, o->only))
            worst_row(o, (size_t)(op - on_gmp.operations),
                      is_cubic ? (size_t)sqrt((double)s.an / 4) + 1 : s.an);
    }
}

void bench_structured(const options *o) {
    static const shape shapes[] = {{60, 60}, {2000, 2000}};
    for_each_shape(o, shapes, sizeof shapes / sizeof *shapes, rows_of_size);
}
