/* Between digits and words, eight digits at a time in the bytes of one register. */
#include "decimal/number.h"

#define EACH_BYTE(x) ((uint64_t)0x0101010101010101U * (x))
#define TEN_TO_8 ((uint64_t)100000000)

/* From eight digit values, the most significant in the lowest byte: pairs, then fours, then all. */
static inline uint64_t join_eight(uint64_t x) {
    x = (x * (10 << 8 | 1) >> 8) & 0x00ff00ff00ff00ffU;
    x = (x * (100 << 16 | 1) >> 16) & 0x0000ffff0000ffffU;
    return x * ((uint64_t)10000 << 32 | 1) >> 32;
}

/* Nonzero if any byte is above 9. */
static inline uint64_t any_above_nine(uint64_t x) {
    return (x | (x + EACH_BYTE(0x76))) & EACH_BYTE(0x80);
}

/* Reads 19 bytes, and returns whether all are digits. */
static inline bool parse_word(uint64_t *word, const char *text) {
    uint64_t head = (load_word(text) ^ EACH_BYTE('0')) << 40;
    uint64_t middle = load_word(text + 3) ^ EACH_BYTE('0');
    uint64_t tail = load_word(text + 11) ^ EACH_BYTE('0');
    *word = (join_eight(head) * TEN_TO_8 + join_eight(middle)) * TEN_TO_8 + join_eight(tail);
    return !(any_above_nine(head) | any_above_nine(middle) | any_above_nine(tail));
}

/* In the vector registers that every 64-bit CPU has, where compilers divide by multiplying. */
typedef uint32_t eights __attribute__((vector_size(16)));
typedef uint16_t groups __attribute__((vector_size(16)));

/* From eight numbers below 100 to their characters. */
static inline groups characters_of(groups pairs) {
    groups tens = pairs / 10;
    return (tens | (pairs - tens * 10) << 8) + 0x3030;
}

/* Writes 19 digits, by halving groups of eight. */
static inline void print_word(char *text, uint64_t word) {
    uint64_t upper = word / TEN_TO_8, head = upper / TEN_TO_8;
    eights e = {(uint32_t)(upper - head * TEN_TO_8), (uint32_t)(word - upper * TEN_TO_8)};
    eights high = e / 10000;
    groups fours = (groups)(high | (eights)((groups)e - (groups)high * 10000) << 16);
    groups hundreds = fours / 100, rest = fours - hundreds * 100;
    groups tail = characters_of((groups){hundreds[0], rest[0], hundreds[1], rest[1], hundreds[2],
                                         rest[2], hundreds[3], rest[3]});
    uint32_t tens = (uint32_t)head / 10;
    text[0] = (char)('0' + tens / 10);
    text[1] = (char)('0' + tens % 10);
    text[2] = (char)('0' + head - 10 * tens);
    memcpy(text + 3, &tail, sizeof tail);
}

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
        parse_word(&digits, padded);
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
        for (; n - at >= WORD_DIGITS && parse_word(&word, text + at); at += WORD_DIGITS)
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
            print_word(text, words[word]);
        } else {
            char whole[WORD_DIGITS];
            print_word(whole, words[word]);
            memcpy(text, whole + offset, count);
        }
        text += count;
        n -= count;
    }
    return BIGMUL_OK;
}
