/* A word in each lane, as a head of one or two digits and two groups of eight. What does not fill a
 * vector goes one word at a time. */
#include "decimal/characters.h"

#include "limbs/decimal_word.h"
#include "simd/nines.h"

typedef uint16_t quarters __attribute__((vector_size(sizeof(words))));

/* The first byte of every second word in the even lanes, and byte `second` in the odd ones. These
 * offsets are even, as GATHER_GRAIN may require. */
ALWAYS_INLINE lane_offsets offsets_in_words(size_t digits, size_t second) {
    words odd = lane_numbers(0) & 1;
    return lane_offsets_of((lane_numbers(0) - odd) * digits + odd * second);
}

/* The digits' values from those two places on, for LANES words. */
ALWAYS_INLINE void load_digits(words *first, words *second, const char *text, size_t digits,
                               const lane_offsets *offsets) {
    *first = gather((const uint8_t *)text, offsets) ^ EACH_BYTE('0');
    *second = gather((const uint8_t *)text + digits, offsets) ^ EACH_BYTE('0');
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

/* Lane i of a vector is word i of LANES words that lie `step` apart. */
ALWAYS_INLINE words in_order(words x, ptrdiff_t step) {
    uint64_t lanes[LANES], reversed[LANES];
    store_words(lanes, x);
    UNROLL
    for (size_t i = 0; i < LANES; i++)
        reversed[i] = lanes[LANES - 1 - i];
    return step < 0 ? load_words(reversed) : x;
}

ALWAYS_INLINE ptrdiff_t lowest_of_vector(ptrdiff_t step) {
    return step < 0 ? 1 - (ptrdiff_t)LANES : 0;
}

ALWAYS_INLINE size_t parse_words(uint64_t *to, ptrdiff_t step, const char *text, size_t count,
                                 size_t digits) {
    const lane_offsets heads = offsets_in_words(digits, 0), groups_at = offsets_in_words(digits, 8);
    size_t i = 0;
    for (; LANES > 1 && (count - i) * digits >= 2 * digits - 16 + GATHER_REACH; i += LANES) {
        words head, unused, middle, tail;
        load_digits(&head, &unused, text + i * digits, digits, &heads);
        load_digits(&middle, &tail, text + i * digits + (digits - 16), digits, &groups_at);
        if (any_bit_set(ABOVE_NINE(head) | ABOVE_NINE(middle) | ABOVE_NINE(tail)))
            break;
        /* 10^16 = 5^8 2^8 10^8, so that each factor has at most 32 bits. */
        head = mul_halves((digits == 18 ? join_pairs(head) : head) & 0xff, words_of(TEN_TO_8 >> 8));
        words x = (mul_halves(head, words_of(TEN_TO_8)) << 8) +
                  mul_halves(join_eights(middle), words_of(TEN_TO_8)) + join_eights(tail);
        store_words(to + (ptrdiff_t)i * step + lowest_of_vector(step), in_order(x, step));
    }
    for (uint64_t word; i < count && parse_word(&word, text + i * digits, digits); i++)
        to[(ptrdiff_t)i * step] = word;
    return i;
}

static size_t parse(uint64_t *to, ptrdiff_t step, const char *text, size_t count, size_t digits) {
    return digits == 18 ? parse_words(to, step, text, count, 18)
                        : parse_words(to, step, text, count, 17);
}

/* The characters of x < 10^8: it is cut into fours, those into pairs, and those into digits. */
ALWAYS_INLINE words print_eights(words x) {
    words upper = divide_short(&x, 10000);
    quarters fours = (quarters)(upper | x << 32), hundreds = fours / 100;
    quarters pairs = (quarters)((words)hundreds | (words)(fours - hundreds * 100) << 16);
    quarters tens = pairs * 103 >> 10;
    return (words)(tens | (pairs - tens * 10) << 8) + EACH_BYTE('0');
}

ALWAYS_INLINE void print_words(char *text, const uint64_t *from, ptrdiff_t step, size_t count,
                               size_t digits) {
    size_t done = 0;
    for (; LANES > 1 && count - done >= LANES; done += LANES) {
        const uint64_t *lowest = from + (ptrdiff_t)done * step + lowest_of_vector(step);
        words nines[2] = {words_of(0), in_order(load_words(lowest), step)};
        nines[0] = take_upper_nine(&nines[1]);
        uint64_t first[2][LANES], rest[2][LANES];
        UNROLL
        for (size_t half = 0; half < 2; half++) {
            if (half || digits == 18)
                store_words(first[half], divide_short(&nines[half], TEN_TO_8) + '0');
            store_words(rest[half], print_eights(nines[half]));
        }
        __asm__("" : "+m"(first), "+m"(rest)); /* loads are cheaper than taking vectors apart */
        UNROLL
        for (size_t i = 0; i < 2 * LANES; i++, text += 8) {
            if (i % 2 || digits == 18)
                *text++ = (char)first[i % 2][i / 2];
            store_word(text, rest[i % 2][i / 2]);
        }
    }
    for (; done < count; done++, text += digits)
        print_word(text, from[(ptrdiff_t)done * step], digits);
}

static void print(char *text, const uint64_t *from, ptrdiff_t step, size_t count, size_t digits) {
    if (digits == 18)
        print_words(text, from, step, count, 18);
    else
        print_words(text, from, step, count, 17);
}

const character_kernels ISA_SYMBOL(bigmul_characters) = {parse, print};
