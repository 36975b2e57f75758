/* From text to integers, by GMP's rules. */
#include "limbs/decimal_word.h"
#include "limbs/radix.h"
#include "runtime/memory.h"
#include "z/base.h"

static bool is_input_base(int base) {
    return base == 0 || (base >= 2 && base <= MAX_BASE);
}

/* In the C locale. */
static bool is_space(int c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

/* In base 0, the base that a leading 0 and this character announce. Only 8 has no letter. */
static unsigned announced_base(int c) {
    return c == 'x' || c == 'X' ? 16 : c == 'b' || c == 'B' ? 2 : 8;
}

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
    if (base->base == 10 && n == WORD_DIGITS)
        parse_word(&word, digits);
    else
        for (size_t i = 0; i < n; i++)
            word = word * base->base + base->values[(uint8_t)digits[i]];
    return word;
}

/* The n digits are valid. */
static bigmul_status from_digits(bigmul_z_ptr r, const char *digits, size_t n,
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
    TEMPORARY_LIMBS(words, size);
    for (size_t i = 0, count; i < size; i++, n -= count) {
        count = min_size(n, base->word_digits);
        words[i] = pack_word(digits + n - count, count, base);
    }
    TRY(bigmul_n_from_radix(words, size, base->word_base));
    return z_store(r, words, size, negative);
}

static bool is_digit(int c, const text_base *base) {
    return c != EOF && base->values[(uint8_t)c] < base->base;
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
    return from_digits(r, digits, n, base, negative);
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
    size_t n = 0;
    while (is_digit((uint8_t)text[n], b))
        n++;
    return text[n] ? from_spaced_digits(r, text, b, negative)
                   : from_digits(r, text, n, b, negative);
}

bigmul_status bigmul_z_init_set_str(bigmul_z_ptr r, const char *text, int base) {
    bigmul_z_init(r);
    return bigmul_z_set_str(r, text, base);
}

typedef struct {
    FILE *stream;
    int next;     /* the last character read, or EOF */
    size_t bytes; /* before it */
    char *digits;
} reader;

static void advance(reader *in) {
    in->next = getc_unlocked(in->stream);
    in->bytes++;
}

static bigmul_status read_number(bigmul_z_ptr r, reader *in, int base) {
    while (is_space(in->next))
        advance(in);
    bool negative = in->next == '-';
    if (negative)
        advance(in);
    const text_base *b = bigmul_text_base(base ? (unsigned)base : 10);
    if (!is_digit(in->next, b))
        return ferror(in->stream) ? BIGMUL_IO_ERROR : BIGMUL_BAD_TEXT;
    if (base == 0 && in->next == '0') {
        advance(in);
        b = bigmul_text_base(announced_base(in->next));
        if (b->base != 8)
            advance(in);
    }
    size_t n = 0;
    for (size_t room = 0; is_digit(in->next, b); advance(in)) {
        if (n == room) {
            char *larger = bigmul_reallocate(in->digits, room = 2 * room + 256);
            if (!larger)
                return BIGMUL_OUT_OF_MEMORY;
            in->digits = larger;
        }
        in->digits[n++] = (char)in->next;
    }
    if (in->next == EOF && ferror(in->stream))
        return BIGMUL_IO_ERROR;
    (void)ungetc(in->next, in->stream);
    return from_digits(r, in->digits, n, b, negative);
}

bigmul_status bigmul_z_inp_str(bigmul_z_ptr r, FILE *stream, int base, size_t *bytes) {
    if (!is_input_base(base))
        return BIGMUL_BAD_ARGUMENT;
    reader in = {.stream = stream ? stream : stdin};
    flockfile(in.stream);
    in.next = getc_unlocked(in.stream);
    bigmul_status status = read_number(r, &in, base);
    funlockfile(in.stream);
    bigmul_free(in.digits);
    if (status == BIGMUL_OK && bytes)
        *bytes = in.bytes;
    return status;
}
