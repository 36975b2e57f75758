#include "preload/contracts.h"

#include "limbs/decimal_word.h"
#include "natural/divide.h"
#include "natural/gcd.h"
#include "natural/sqrt.h"
#include "preload/guard.h"
#include "text/parse.h"
#include "text/print.h"

static bigmul_status multiply(void *call) {
    const gmp_call *c = call;
    return bigmul_n_mul(c->r, c->a, c->an, c->b, c->bn);
}

/* The schoolbook has only its stack, so a jump may leave it. */
bool bigmul_serve_mul(gmp_call *c) {
    if (bigmul_n_algorithm(c->an, c->bn) != BIGMUL_ALGORITHM_SCHOOLBOOK)
        return bigmul_run_guarded(multiply, c);
    bigmul_count_call();
    return multiply(c) == BIGMUL_OK;
}

static bigmul_status multiply_wrapped(void *call) {
    const gmp_call *c = call;
    TRY(bigmul_n_mul_wrapped(c->r, c->rn, c->a, c->an, c->b, c->bn));
    if (!n_trim(c->r, c->rn) && n_trim(c->a, c->an) && n_trim(c->b, c->bn))
        memset(c->r, 0xff, c->rn * sizeof *c->r);
    return BIGMUL_OK;
}

bool bigmul_serve_mulmod(gmp_call *c) {
    return c->an + c->bn <= c->rn ? bigmul_serve_mul(c) : bigmul_run_guarded(multiply_wrapped, c);
}

static bigmul_status power(void *call) {
    const gmp_call *c = call;
    const bigmul_z_struct a = z_view(c->a, c->an, false), e = z_view(c->b, c->bn, false),
                          m = z_view(c->modulus, c->rn, false);
    TEMPORARY_LIMBS(limbs, c->rn + 2);
    bigmul_z_struct r = z_in_room(limbs, c->rn + 2);
    TRY(bigmul_z_powm(&r, &a, &e, &m));
    n_extend(c->r, c->rn, limbs, z_size(&r));
    return BIGMUL_OK;
}

bool bigmul_serve_power(gmp_call *c) {
    return bigmul_run_guarded(power, c);
}

static bool overlap(const uint64_t *x, size_t xn, const uint64_t *y, size_t yn) {
    return (uintptr_t)x < (uintptr_t)(y + yn) && (uintptr_t)y < (uintptr_t)(x + xn);
}

/* The remainder may take a's place, so it is stored only when nothing can fail any more. */
static bigmul_status divide(void *call) {
    const gmp_call *c = call;
    size_t size = c->second ? c->bn : c->an - c->bn + 1;
    bool exact;
    TEMPORARY_LIMBS(result, size + 1);
    TRY(c->second ? bigmul_n_divide(c->r, result, c->a, c->an, c->b, c->bn)
                  : bigmul_n_quotient(result, &exact, c->a, c->an, c->b, c->bn));
    n_copy(c->second ? c->second : c->r, result, size);
    return BIGMUL_OK;
}

/* GMP happens to bear some overlaps that its manual forbids, and a program may rely on that. */
bool bigmul_serve_divide(gmp_call *c) {
    size_t qn = c->an - c->bn + 1;
    bool tangled = overlap(c->r, qn, c->a, c->an) || overlap(c->r, qn, c->b, c->bn) ||
                   (c->second && overlap(c->second, c->bn, c->b, c->bn));
    return !tangled && c->b[c->bn - 1] && bigmul_run_guarded(divide, c);
}

static bigmul_status take_root(void *call) {
    gmp_call *c = call;
    bool exact;
    TRY(bigmul_n_sqrt(c->r, c->second, &exact, c->a, c->an));
    c->size = c->second ? (long)n_trim(c->second, ceil_div(c->an, 2) + 1) : !exact;
    return BIGMUL_OK;
}

bool bigmul_serve_sqrt(gmp_call *c) {
    return c->an > 1 && c->a[c->an - 1] && !overlap(c->r, ceil_div(c->an, 2), c->a, c->an) &&
           bigmul_run_guarded(take_root, c);
}

/* A power of two takes GMP only linear time. */
static bool is_served(int base) {
    return base > 2 && base <= MAX_BASE && base & (base - 1);
}

/* The text's NUL falls on the spare character that the caller has to provide. */
static bigmul_status to_digits(void *call) {
    gmp_call *c = call;
    const bigmul_z_struct a = z_view(c->a, c->an, false);
    const uint8_t *values = bigmul_text_base((unsigned)c->base)->values;
    uint8_t *digits = c->digits;
    size_t count, i = 0;
    TRY(bigmul_z_to_text((char *)digits, &count, c->base, &a));
    for (; c->base <= 10 && i + 8 <= count; i += 8)
        store_word(digits + i, load_word(digits + i) - EACH_BYTE('0'));
    for (; i < count; i++)
        digits[i] = values[digits[i]];
    c->size = (long)count;
    return BIGMUL_OK;
}

bool bigmul_serve_get_str(gmp_call *c) {
    return is_served(c->base) && bigmul_run_guarded(to_digits, c);
}

static bigmul_status from_digits(void *call) {
    gmp_call *c = call;
    const text_base *base = bigmul_text_base((unsigned)c->base);
    const uint8_t *digits = c->digits;
    size_t count = c->an, room = count / base->word_digits + 2, i = 0;
    TEMPORARY_LIMBS(limbs, room + count / 8 + 1);
    char *text = (char *)(limbs + room);
    for (; c->base <= 10 && i + 8 <= count; i += 8)
        store_word(text + i, load_word(digits + i) + EACH_BYTE('0'));
    for (; i < count; i++)
        text[i] = CASED_DIGITS[digits[i]];
    bigmul_z_struct r = z_in_room(limbs, room);
    TRY(bigmul_z_from_digits(&r, text, count, base, false));
    n_copy(c->r, r.limbs, z_size(&r));
    c->size = r.size;
    return BIGMUL_OK;
}

bool bigmul_serve_set_str(gmp_call *c) {
    return is_served(c->base) && bigmul_run_guarded(from_digits, c);
}

/* It works on copies, and writes its results last. */
static bigmul_status find_gcd(void *call) {
    gmp_call *c = call;
    signed_limbs g = {.limbs = c->r}, s = {.limbs = c->second};
    TRY(bigmul_n_gcd(&g, c->second ? &s : NULL, c->a, c->an, c->b, c->bn));
    c->size = (long)g.size;
    c->second_size = s.negative ? -(long)s.size : (long)s.size;
    return BIGMUL_OK;
}

bool bigmul_serve_gcd(gmp_call *c) {
    c->an = n_trim(c->a, c->an);
    return c->an && c->b[c->bn - 1] && bigmul_run_guarded(find_gcd, c);
}
