/* The product of decimal numbers, and of strings of digits. */
#include "bigmul/n.h"
#include "decimal/number.h"
#include "mul/run.h"
#include "runtime/memory.h"

/* The words that hold x's digits. */
static span used_words(const bigmul_decimal *x) {
    size_t skipped = x->first / WORD_DIGITS;
    return x->end ? (span){x->words + skipped, ceil_div(x->end, WORD_DIGITS) - skipped}
                  : (span){NULL, 0};
}

bigmul_algorithm bigmul_decimal_algorithm(const bigmul_decimal *a, const bigmul_decimal *b) {
    return bigmul_algorithm_for(&bigmul_decimal_radix, used_words(a).length, used_words(b).length);
}

size_t bigmul_decimal_weight(const uint64_t *words, size_t n) {
    const uint64_t unit = (DECIMAL_BASE - 1) >> 48;
    uint64_t squares = 0; /* at most 2^24 for each of 2^36 words */
    for (size_t i = 0; i < n; i++)
        squares += ((words[i] >> 48) + 1) * ((words[i] >> 48) + 1);
    return ceil_div(squares, unit * unit);
}

static unsigned primes_for(size_t terms) {
    return bigmul_form_for_words(current_settings()->isa, terms, DECIMAL_BASE - 1, NULL).primes;
}

/* By Cauchy-Schwarz, a coefficient is also at most the greater weight times the largest term.
 * Random digits weigh a third of their length, so they are weighed if that may save a prime. */
static size_t count_terms(span a, span b) {
    if (!a.at || primes_for(b.length) < 4 || primes_for(a.length / 3) == 4)
        return b.length;
    return min_size(b.length, max_size(bigmul_decimal_weight(a.at, a.length),
                                       bigmul_decimal_weight(b.at, b.length)));
}

/* For a >= b in length. Without an engine, only the method and the room are set. */
static void plan_words(product_plan *p, span a, span b, bool square) {
    p->method = bigmul_choose_method(&bigmul_decimal_radix, a.length, b.length, square);
    p->room = 0;
    if (p->method >= METHOD_FFT)
        bigmul_plan_product(
            p, p->method,
            &(product_request){
                &bigmul_decimal_radix, a.length, b.length, square ? MODE_SQUARE : MODE_PRODUCT,
                .terms = p->method == METHOD_FFT ? 0 : count_terms(a, b), .may_take_room = true});
}

static size_t leading_zeros(const uint64_t *words) {
    size_t zeros = WORD_DIGITS;
    for (; !*words; words++)
        zeros += WORD_DIGITS;
    for (uint64_t word = *words; word; word /= 10)
        zeros--;
    return zeros;
}

bigmul_status bigmul_decimal_mul(bigmul_decimal *r, const bigmul_decimal *a,
                                 const bigmul_decimal *b) {
    if (!a->end || !b->end) {
        r->first = r->end = 0;
        return BIGMUL_OK;
    }
    span x = used_words(a), y = used_words(b);
    if (x.length < y.length)
        x = used_words(b), y = used_words(a);
    size_t size = x.length + y.length;
    if (size > BIGMUL_MAX_LIMBS)
        return BIGMUL_TOO_LARGE;
    product_plan p;
    plan_words(&p, x, y, a == b);
    size_t room = max_size(size, p.room);
    uint64_t *words = bigmul_allocate(room * sizeof *words);
    if (!words)
        return BIGMUL_OUT_OF_MEMORY;
    bigmul_status status = p.method < METHOD_FFT ? bigmul_decimal_mul_short(p.method, words, x, y)
                                                 : bigmul_run_product(&p, words, x, y);
    if (status != BIGMUL_OK) {
        bigmul_free(words);
        return status;
    }
    uint64_t *trimmed = room > size ? bigmul_reallocate(words, size * sizeof *words) : NULL;
    words = trimmed ? trimmed : words;
    size_t zeros = round_up(a->end, WORD_DIGITS) - a->end + round_up(b->end, WORD_DIGITS) - b->end;
    bigmul_free(r->words);
    *r = (bigmul_decimal){words, size, leading_zeros(words), size * WORD_DIGITS - zeros};
    return BIGMUL_OK;
}

static size_t scratch_of_words(size_t an, size_t bn, bool square) {
    if (an + bn > BIGMUL_MAX_LIMBS)
        return SIZE_MAX;
    product_plan p;
    plan_words(&p, (span){NULL, an}, (span){NULL, bn}, square);
    if (p.method < METHOD_FFT)
        return bigmul_decimal_short_scratch(p.method, an, bn);
    return bigmul_plan_scratch(&p, an) + (max_size(p.room, an + bn) - an - bn) * sizeof(uint64_t);
}

/* A number that is itself a product may start within a word, and so take one word more than its
 * digits need. A longer operand can have a leaner plan, so every case is tried. */
static size_t scratch_of_digits(size_t a_digits, size_t b_digits, bool square) {
    size_t most = 0;
    for (size_t i = 0; a_digits && b_digits && i < 4; i += square ? 3 : 1) {
        size_t an = (a_digits - 1) / WORD_DIGITS + 1 + i / 2,
               bn = (b_digits - 1) / WORD_DIGITS + 1 + i % 2;
        most = max_size(most, scratch_of_words(max_size(an, bn), min_size(an, bn), square));
    }
    return most;
}

size_t bigmul_decimal_mul_scratch(size_t a_digits, size_t b_digits) {
    return scratch_of_digits(a_digits, b_digits, false);
}

size_t bigmul_decimal_sqr_scratch(size_t digits) {
    return scratch_of_digits(digits, digits, true);
}

static bigmul_status read_factor(bigmul_decimal *x, const char *text, size_t n) {
    size_t taken;
    bigmul_status status = bigmul_decimal_append(x, text, n, &taken);
    return status == BIGMUL_OK && (n == 0 || taken < n) ? BIGMUL_BAD_TEXT : status;
}

bigmul_status bigmul_decimal_mul_str(char *r, size_t *rn, const char *a, size_t an, const char *b,
                                     size_t bn) {
    bigmul_decimal x = {0}, y = {0};
    bool square = a == b && an == bn;
    bigmul_status status = read_factor(&x, a, an);
    if (status == BIGMUL_OK && !square)
        status = read_factor(&y, b, bn);
    if (status == BIGMUL_OK)
        status = bigmul_decimal_mul(&x, &x, square ? &x : &y);
    if (status == BIGMUL_OK) {
        size_t digits = bigmul_decimal_length(&x), length = max_size(digits, 1);
        r[0] = '0';
        bigmul_decimal_get_digits(r, &x, 0, digits);
        r[length] = '\0';
        if (rn)
            *rn = length;
    }
    bigmul_free(x.words);
    bigmul_free(y.words);
    return status;
}
