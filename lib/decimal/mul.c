/* The product of decimal numbers, and of strings of digits. */
#include "bigmul/n.h"
#include "decimal/mul_words.h"
#include "decimal/number.h"
#include "runtime/memory.h"

/* The words that hold x's digits, as a number of their own. */
static bigmul_decimal used_words(const bigmul_decimal *x) {
    size_t skipped = x->first / WORD_DIGITS, end = x->end - skipped * WORD_DIGITS;
    return (bigmul_decimal){x->words + skipped, ceil_div(end, WORD_DIGITS), x->first % WORD_DIGITS,
                            end};
}

bigmul_algorithm bigmul_decimal_algorithm(const bigmul_decimal *a, const bigmul_decimal *b) {
    return bigmul_decimal_choose(a->end ? used_words(a).capacity : 0,
                                 b->end ? used_words(b).capacity : 0);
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
    bigmul_decimal x = used_words(a), y = used_words(b);
    size_t size = x.capacity + y.capacity;
    if (size > BIGMUL_MAX_LIMBS)
        return BIGMUL_TOO_LARGE;
    size_t room = bigmul_decimal_room(x.capacity, y.capacity, a == b);
    uint64_t *words = bigmul_allocate(room * sizeof *words);
    if (!words)
        return BIGMUL_OUT_OF_MEMORY;
    bigmul_status status =
        bigmul_decimal_mul_words(words, room, x.words, x.capacity, y.words, y.capacity);
    if (status != BIGMUL_OK) {
        bigmul_free(words);
        return status;
    }
    uint64_t *trimmed = room > size ? bigmul_reallocate(words, size * sizeof *words) : NULL;
    words = trimmed ? trimmed : words;
    bigmul_free(r->words);
    *r = (bigmul_decimal){words, size, leading_zeros(words), x.end + y.end};
    return BIGMUL_OK;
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
