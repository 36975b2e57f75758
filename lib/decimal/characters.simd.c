/* A word in each lane, as a head of two digits and two groups of eight. What does not fill a vector
 * goes one word at a time. */
#include "decimal/characters.h"

#include "decimal/number.h"
#include "simd/nines.h"

typedef uint16_t quarters __attribute__((vector_size(sizeof(words))));

/* Byte `first` of every second word in the even lanes, and byte `second` in the odd ones. */
ALWAYS_INLINE lane_offsets offsets_in_words(size_t first, size_t second) {
    words odd = lane_numbers(0) & 1;
    return lane_offsets_of((lane_numbers(0) - odd) * WORD_DIGITS + first + odd * (second - first));
}

/* The digits' values from those two places on, for LANES words. */
ALWAYS_INLINE void load_digits(words *first, words *second, const char *text,
                               const lane_offsets *offsets) {
    *first = gather((const uint8_t *)text, offsets) ^ EACH_BYTE('0');
    *second = gather((const uint8_t *)text + WORD_DIGITS, offsets) ^ EACH_BYTE('0');
    transpose_pairs(first, second);
}

ALWAYS_INLINE words join_pairs(words digits) {
    return (words)((quarters)digits * (10 << 8 | 1) >> 8);
}

ALWAYS_INLINE words join_eights(words digits) {
    words pairs = join_pairs(digits);
    words fours = ((words)((quarters)pairs * 100) + (pairs >> 16)) & 0x0000ffff0000ffffU;
    return mul_halves(fours, words_of(10000)) + (fours >> 32);
}

static size_t parse(uint64_t *to, const char *text, size_t count) {
    const lane_offsets heads = offsets_in_words(0, 0), groups_at = offsets_in_words(2, 10);
    size_t i = 0;
    for (; LANES > 1 && (count - i) * WORD_DIGITS >= WORD_DIGITS + GATHER_REACH; i += LANES) {
        words head, unused, middle, tail;
        load_digits(&head, &unused, text + i * WORD_DIGITS, &heads);
        load_digits(&middle, &tail, text + i * WORD_DIGITS, &groups_at);
        if (any_bit_set(ABOVE_NINE(head) | ABOVE_NINE(middle) | ABOVE_NINE(tail)))
            break;
        /* 10^16 = 5^8 2^8 10^8, so that each factor has at most 32 bits. */
        words scaled_head = mul_halves(join_pairs(head) & 0xff, words_of(TEN_TO_8 >> 8));
        store_words(to + i, (mul_halves(scaled_head, words_of(TEN_TO_8)) << 8) +
                                mul_halves(join_eights(middle), words_of(TEN_TO_8)) +
                                join_eights(tail));
    }
    for (uint64_t word; i < count && parse_word(&word, text + i * WORD_DIGITS, WORD_DIGITS); i++)
        to[i] = word;
    return i;
}

/* The characters of x < 10^8: it is cut into fours, those into pairs, and those into digits. */
ALWAYS_INLINE words print_eights(words x) {
    words upper = divide_short(&x, 10000);
    quarters fours = (quarters)(upper | x << 32), hundreds = fours / 100;
    quarters pairs = (quarters)((words)hundreds | (words)(fours - hundreds * 100) << 16);
    quarters tens = pairs * 103 >> 10;
    return (words)(tens | (pairs - tens * 10) << 8) + EACH_BYTE('0');
}

static void print(char *text, const uint64_t *from, size_t count) {
    for (; LANES > 1 && count >= LANES; count -= LANES, from += LANES) {
        words nines[2] = {words_of(0), load_words(from)};
        nines[0] = take_upper_nine(&nines[1]);
        uint64_t first[2][LANES], rest[2][LANES];
        UNROLL
        for (size_t half = 0; half < 2; half++) {
            store_words(first[half], divide_short(&nines[half], TEN_TO_8) + '0');
            store_words(rest[half], print_eights(nines[half]));
        }
        __asm__("" : "+m"(first), "+m"(rest)); /* loads are cheaper than taking vectors apart */
        UNROLL
        for (size_t i = 0; i < 2 * LANES; i++, text += 9) {
            *text = (char)first[i % 2][i / 2];
            store_word(text + 1, rest[i % 2][i / 2]);
        }
    }
    for (; count; count--, text += WORD_DIGITS)
        print_word(text, *from++, WORD_DIGITS);
}

const character_kernels ISA_SYMBOL(bigmul_characters) = {parse, print};
