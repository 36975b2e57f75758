/* From text to integers, by GMP's rules. */
#include "text/parse.h"

#include "limbs/decimal_word.h"
#include "natural/radix.h"

static void pack_bits(uint64_t *limbs, const char *digits, size_t n, const text_base *base) {
    const uint8_t *values = base->values;
    unsigned bits = base->bits, filled = 0;
    uint64_t limb = 0;
    while (n--) {
        uint64_t digit = values[(uint8_t)digits[n]];
        limb |= digit << filled;
        if ((filled += bits) >= 64) {
            *limbs++ = limb;
            filled -= 64;
            limb = digit >> (bits - filled);
        }
    }
    *limbs = limb;
}

static uint64_t pack_word(const char *digits, size_t n, const text_base *base) {
    uint64_t word = 0;
    if (base->base == 10 && n == 19)
        parse_word(&word, digits, 19);
    else
        for (size_t i = 0; i < n; i++)
            word = word * base->base + base->values[(uint8_t)digits[i]];
    return word;
}

/* Threads take runs of words. */
typedef struct {
    uint64_t *words;
    const char *digits;
    size_t n;
    const text_base *base;
} packing;

static size_t pack_run(void *context, size_t first, size_t end) {
    const packing p = *(const packing *)context;
    for (size_t i = first, left = p.n - first * p.base->word_digits, count; i < end; i++) {
        count = min_size(left, p.base->word_digits);
        p.words[i] = pack_word(p.digits + (left -= count), count, p.base);
    }
    return end;
}

bigmul_status bigmul_z_from_digits(bigmul_z_ptr r, const char *digits, size_t n,
                                   const text_base *base, bool negative) {
    for (; n && *digits == '0'; n--)
        digits++;
    size_t size = base->bits ? n * base->bits / 64 + 1 : ceil_div(n, base->word_digits);
    TRY(z_reserve(r, size));
    if (base->bits) {
        pack_bits(r->limbs, digits, n, base);
        z_finish(r, size, negative);
        return BIGMUL_OK;
    }
    KEEP_HELPERS;
    TEMPORARY_LIMBS(words, size);
    for_each_text_run(size, pack_run, &(packing){words, digits, n, base});
    TRY(bigmul_n_from_radix(words, size, base->word_base));
    return z_store(r, words, size, negative);
}

static bigmul_status from_spaced_digits(bigmul_z_ptr r, const char *text, const text_base *base,
                                        bool negative) {
    size_t n = 0, words = strlen(text) / 8 + 1;
    TEMPORARY_LIMBS(room, words);
    char *digits = (char *)room;
    for (; *text; text++) {
        if (is_digit((uint8_t)*text, base))
            digits[n++] = *text;
        else if (!is_space(*text))
            return BIGMUL_BAD_TEXT;
    }
    return bigmul_z_from_digits(r, digits, n, base, negative);
}

static size_t pass_eights(void *text, size_t first, size_t end) {
    while (first < end && !ABOVE_NINE(load_word((char *)text + 8 * first) ^ EACH_BYTE('0')))
        first++;
    return first;
}

/* Most of those that the text starts with, eight at a time. */
static size_t count_decimal_digits(const char *text) {
    size_t count = strlen(text) / 8;
    return 8 * run_pass(count, 16384, count, pass_eights, (char *)text);
}

bigmul_status bigmul_z_set_str(bigmul_z_ptr r, const char *text, int base) {
    if (!is_input_base(base))
        return BIGMUL_BAD_ARGUMENT;
    while (is_space(*text))
        text++;
    bool negative = *text == '-';
    text += negative;
    const text_base *b = bigmul_text_base(base ? (unsigned)base : 10);
    if (!is_digit((uint8_t)*text, b))
        return BIGMUL_BAD_TEXT;
    if (base == 0 && *text == '0') {
        b = bigmul_text_base(announced_base(text[1]));
        text += b->base == 8 ? 1 : 2;
    }
    size_t n = b->base == 10 ? count_decimal_digits(text) : 0;
    while (is_digit((uint8_t)text[n], b))
        n++;
    return text[n] ? from_spaced_digits(r, text, b, negative)
                   : bigmul_z_from_digits(r, text, n, b, negative);
}

bigmul_status bigmul_z_init_set_str(bigmul_z_ptr r, const char *text, int base) {
    bigmul_z_init(r);
    return bigmul_z_set_str(r, text, base);
}
