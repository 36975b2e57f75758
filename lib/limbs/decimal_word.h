/* Between 17, 18 or 19 decimal digits and a word, eight digits at a time in one register. */
#ifndef BIGMUL_LIMBS_DECIMAL_WORD_H
#define BIGMUL_LIMBS_DECIMAL_WORD_H

#include "runtime/base.h"

#define EACH_BYTE(x) ((uint64_t)0x0101010101010101U * (x))
#define TEN_TO_8 ((uint64_t)100000000)

/* From eight digit values, the most significant in the lowest byte: pairs, then fours, then all. */
static inline uint64_t join_eight(uint64_t x) {
    x = (x * (10 << 8 | 1) >> 8) & 0x00ff00ff00ff00ffU;
    x = (x * (100 << 16 | 1) >> 16) & 0x0000ffff0000ffffU;
    return x * ((uint64_t)10000 << 32 | 1) >> 32;
}

/* Nonzero if any byte of a word, or of a vector of words, is above 9. */
#define ABOVE_NINE(x) (((x) | ((x) + EACH_BYTE(0x76))) & EACH_BYTE(0x80))

/* Reads that many bytes, and returns whether all are digits. */
static inline bool parse_word(uint64_t *word, const char *text, size_t digits) {
    uint64_t head = (load_word(text) ^ EACH_BYTE('0')) << 8 * (24 - digits);
    uint64_t middle = load_word(text + digits - 16) ^ EACH_BYTE('0');
    uint64_t tail = load_word(text + digits - 8) ^ EACH_BYTE('0');
    *word = (join_eight(head) * TEN_TO_8 + join_eight(middle)) * TEN_TO_8 + join_eight(tail);
    return !(ABOVE_NINE(head) | ABOVE_NINE(middle) | ABOVE_NINE(tail));
}

/* In the vector registers that every 64-bit CPU has, where compilers divide by multiplying. */
typedef uint32_t eights __attribute__((vector_size(16)));
typedef uint16_t groups __attribute__((vector_size(16)));

/* From eight numbers below 100 to their characters. */
static inline groups characters_of(groups pairs) {
    groups tens = pairs / 10;
    return (tens | (pairs - tens * 10) << 8) + 0x3030;
}

/* Writes that many digits, by halving groups of eight. */
static inline void print_word(char *text, uint64_t word, size_t digits) {
    uint64_t upper = word / TEN_TO_8, head = upper / TEN_TO_8;
    eights e = {(uint32_t)(upper - head * TEN_TO_8), (uint32_t)(word - upper * TEN_TO_8)};
    eights high = e / 10000;
    groups fours = (groups)(high | (eights)((groups)e - (groups)high * 10000) << 16);
    groups hundreds = fours / 100, rest = fours - hundreds * 100;
    groups tail = characters_of((groups){hundreds[0], rest[0], hundreds[1], rest[1], hundreds[2],
                                         rest[2], hundreds[3], rest[3]});
    uint32_t tens = (uint32_t)head / 10;
    if (digits == 19)
        *text++ = (char)('0' + tens / 10);
    if (digits >= 18)
        *text++ = (char)('0' + (digits == 19 ? tens % 10 : tens));
    text[0] = (char)('0' + head - 10 * tens);
    memcpy(text + 1, &tail, sizeof tail);
}

#endif
