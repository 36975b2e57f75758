#include "tiled/radix.h"

#include "decimal/characters.h"
#include "limbs/basic.h"
#include "limbs/decimal_word.h"
#include "runtime/settings.h"

ISA_TABLE(character_kernels, bigmul_characters);

const radix *bigmul_tiled_radix(bool decimal) {
    static const radix seventeen_digits = {{WORDS_OF_NUMBER, TILED_BASE},
                                           .carry = bigmul_carry_number};
    return decimal ? &seventeen_digits : &bigmul_binary_radix;
}

typedef uint8_t sixteen_bytes __attribute__((vector_size(16)));

/* From eight hexadecimal characters, the most significant in the lowest byte. Letters have bit 6.
 */
static uint64_t join_nibbles(uint64_t x) {
    x = __builtin_bswap64((x & EACH_BYTE(15)) + 9 * (x >> 6 & EACH_BYTE(1)));
    x = (x | x >> 4) & 0x00ff00ff00ff00ffU;
    x = (x | x >> 8) & 0x0000ffff0000ffffU;
    return (uint32_t)(x | x >> 16);
}

static uint64_t spread_nibbles(uint64_t x) {
    x = (x | x << 16) & 0x0000ffff0000ffffU;
    x = (x | x << 8) & 0x00ff00ff00ff00ffU;
    x = __builtin_bswap64((x | x << 4) & EACH_BYTE(15));
    return x + EACH_BYTE('0') + ('a' - '9' - 1) * ((x + EACH_BYTE(6)) >> 4 & EACH_BYTE(1));
}

static bool parse_limb(uint64_t *limb, const char *text) {
    sixteen_bytes c;
    memcpy(&c, text, sizeof c);
    limb_pair others = (limb_pair)((c - '0' > 9) & ((c | 0x20) - 'a' > 5));
    *limb = join_nibbles(load_word(text)) << 32 | join_nibbles(load_word(text + 8));
    return !(others[0] | others[1]);
}

size_t bigmul_radix_parse(const radix *r, uint64_t *words, ptrdiff_t step, const char *text,
                          size_t n) {
    if (is_decimal(r))
        return bigmul_characters[current_settings()->isa]->parse(words, step, text, n,
                                                                 TILED_DIGITS);
    size_t i = 0;
    while (i < n && parse_limb(words + (ptrdiff_t)i * step, text + 16 * i))
        i++;
    return i;
}

/* n whole words, from the top one down. */
static void print_words(const radix *r, char *text, const uint64_t *top, size_t n) {
    if (is_decimal(r)) {
        bigmul_characters[current_settings()->isa]->print(text, top, -1, n, TILED_DIGITS);
        return;
    }
    for (size_t i = 0; i < n; i++, text += 16) {
        store_word(text, spread_nibbles(*(top - i) >> 32));
        store_word(text + 8, spread_nibbles((uint32_t) * (top - i)));
    }
}

char *bigmul_radix_print_places(const radix *r, char *text, const uint64_t *words, size_t low,
                                size_t high) {
    size_t digits = digits_per_word(r);
    for (size_t count; high > low; high -= count, text += count) {
        const uint64_t *top = words + (high - 1) / digits;
        size_t skipped = round_up(high, digits) - high;
        count = skipped ? 0 : (high - low) / digits * digits;
        print_words(r, text, top, count / digits);
        if (!count) {
            char whole[TILED_DIGITS];
            count = min_size(digits - skipped, high - low);
            print_words(r, whole, top, 1);
            memcpy(text, whole + skipped, count);
        }
    }
    return text;
}

size_t bigmul_radix_span(const radix *r, const char *text, size_t n) {
    for (size_t i = 0; i < n; i++) {
        bool letter = (text[i] | 0x20) >= 'a' && (text[i] | 0x20) <= 'f';
        if ((text[i] < '0' || text[i] > '9') && !(letter && !is_decimal(r)))
            return i;
    }
    return n;
}
