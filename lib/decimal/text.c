/* Digits into and out of a decimal number. */
#include "decimal/number.h"

/* Appends digits up to the end of one word, and returns their count. */
static size_t append_within_word(bigmul_decimal *x, const char *text, size_t n) {
    size_t offset = x->end % WORD_DIGITS, count = 0;
    char padded[WORD_DIGITS];
    memset(padded, '0', sizeof padded);
    for (; count < min_size(n, WORD_DIGITS - offset) && text[count] >= '0' && text[count] <= '9';
         count++)
        padded[offset + count] = text[count];
    if (count) {
        uint64_t *word = &x->words[x->end / WORD_DIGITS], digits;
        parse_word(&digits, padded, WORD_DIGITS);
        *word = offset ? *word + digits : digits;
        x->end += count;
    }
    return count;
}

bigmul_status bigmul_decimal_append(bigmul_decimal *x, const char *text, size_t n, size_t *taken) {
    bigmul_status status = bigmul_decimal_reserve(x, n);
    if (status != BIGMUL_OK)
        return status;
    size_t at = 0;
    while (!x->end && at < n && text[at] == '0')
        at++;
    if (at < n)
        at += append_within_word(x, text + at, n - at);
    if (at < n && x->end % WORD_DIGITS == 0) {
        uint64_t *words = x->words, word;
        size_t size = x->end / WORD_DIGITS;
        for (; n - at >= WORD_DIGITS && parse_word(&word, text + at, WORD_DIGITS);
             at += WORD_DIGITS)
            words[size++] = word;
        x->end = size * WORD_DIGITS;
        at += append_within_word(x, text + at, n - at);
    }
    *taken = at;
    return BIGMUL_OK;
}

bigmul_status bigmul_decimal_get_digits(char *text, const bigmul_decimal *x, size_t first,
                                        size_t n) {
    size_t length = bigmul_decimal_length(x);
    if (first > length || n > length - first)
        return BIGMUL_BAD_ARGUMENT;
    size_t word = (x->first + first) / WORD_DIGITS, offset = (x->first + first) % WORD_DIGITS;
    for (const uint64_t *words = x->words; n; word++, offset = 0) {
        size_t count = min_size(n, WORD_DIGITS - offset);
        if (count == WORD_DIGITS) {
            print_word(text, words[word], WORD_DIGITS);
        } else {
            char whole[WORD_DIGITS];
            print_word(whole, words[word], WORD_DIGITS);
            memcpy(text, whole + offset, count);
        }
        text += count;
        n -= count;
    }
    return BIGMUL_OK;
}
