/* From integers to text, by GMP's rules: a negative base asks for capitals, and -1 to 1 mean 10. */
#include "text/print.h"

#include "limbs/decimal_word.h"
#include "natural/radix.h"
#include "runtime/memory.h"
#include "text/base.h"

static int radix_of(int base) {
    return base < -MAX_CASELESS_BASE ? 0 : base < -1 ? -base : base <= 1 ? 10 : base;
}

size_t bigmul_z_text_room(int base, bigmul_z_srcptr a) {
    size_t digits = bigmul_z_sizeinbase(a, radix_of(base));
    return digits ? digits + 2 : 0;
}

enum { SHORT_DIGITS = 5 }; /* so many fit 32 bits in any base */

static char *print_short(char *text, uint32_t x, uint32_t base, const char *alphabet) {
    assert(base >= 2);
    text = x < base ? text : print_short(text, x / base, base, alphabet);
    *text = alphabet[x < base ? x : x % base];
    return text + 1;
}

static char *print_bits(char *text, bigmul_z_srcptr a, size_t digits, unsigned bits,
                        const char *alphabet) {
    const uint64_t *limbs = a->limbs, mask = low_mask(bits);
    size_t n = z_size(a);
    while (digits) { /* a word of digits at a time */
        size_t count = min_size(digits, 64 / bits);
        digits -= count;
        uint64_t word = n_bits_at(limbs, n, digits * bits);
        for (size_t i = count; i-- > 0; word >>= bits)
            text[i] = alphabet[word & mask];
        text += count;
    }
    return text;
}

/* The word becomes a fraction of its base, rounded up by less than one unit of its last digit. Each
 * product by the base then brings out one digit. */
static void print_whole_word(char *text, uint64_t word, const text_base *base,
                             const char *alphabet) {
    if (base->base == 10) {
        print_word(text, word, 19);
        return;
    }
    const word_divisor d = base->by_word_base;
    uint64_t rest, radix = base->base;
    uint64_t fraction =
        divide_by_word(&rest, (uint128)(word << d.shift) << 64, d.shifted, d.reciprocal);
    fraction += rest != 0;
    for (size_t i = 0, n = base->word_digits; i < n; i++, fraction *= radix)
        text[i] = alphabet[(size_t)((uint128)fraction * radix >> 64)];
}

/* Whole words of digits, the last one first. Threads take runs of them. */
typedef struct {
    char *text;
    const uint64_t *words;
    size_t n;
    const text_base *base;
    const char *alphabet;
} printing;

static size_t print_run(void *context, size_t first, size_t end) {
    const printing p = *(const printing *)context;
    for (size_t i = first; i < end; i++)
        print_whole_word(p.text + i * p.base->word_digits, p.words[p.n - 1 - i], p.base,
                         p.alphabet);
    return end;
}

/* Returns the end of the digits. */
static char *print_words(char *text, const uint64_t *words, size_t n, const text_base *base,
                         const char *alphabet) {
    char first[64] = {0};
    size_t zeros = 0;
    print_whole_word(first, words[--n], base, alphabet);
    while (zeros + 1 < base->word_digits && first[zeros] == '0')
        zeros++;
    memcpy(text, first + zeros, base->word_digits - zeros);
    printing rest = {text + base->word_digits - zeros, words, n, base, alphabet};
    for_each_text_run(n, print_run, &rest);
    return rest.text + n * base->word_digits;
}

bigmul_status bigmul_z_to_text(char *text, size_t *length, int base, bigmul_z_srcptr a) {
    const char *alphabet = base < 0 || base > MAX_CASELESS_BASE
                               ? CASED_DIGITS
                               : "0123456789abcdefghijklmnopqrstuvwxyz";
    const text_base *b = bigmul_text_base((unsigned)radix_of(base));
    size_t digits = bigmul_z_sizeinbase(a, radix_of(base));
    char *end = text + z_negative(a);
    if (digits <= SHORT_DIGITS) {
        end = print_short(end, (uint32_t)z_low_limb(a), b->base, alphabet);
    } else if (b->bits) {
        end = print_bits(end, a, digits, b->bits, alphabet);
    } else {
        size_t n = ceil_div(digits, b->word_digits);
        KEEP_HELPERS;
        TEMPORARY_LIMBS(words, n);
        n_copy(words, a->limbs, z_size(a));
        n_zero(words + z_size(a), n - z_size(a));
        TRY(bigmul_n_to_radix(words, n, b->word_base));
        end = print_words(end, words, max_size(n_trim(words, n), 1), b, alphabet);
    }
    if (z_negative(a))
        *text = '-';
    *end = '\0';
    *length = (size_t)(end - text);
    return BIGMUL_OK;
}

char *bigmul_z_get_str(char *text, int base, bigmul_z_srcptr a) {
    size_t room = bigmul_z_text_room(base, a), length;
    char *result = !room ? NULL : text ? text : bigmul_allocate(room);
    if (!result || bigmul_z_to_text(result, &length, base, a) == BIGMUL_OK)
        return result;
    if (!text)
        bigmul_free(result);
    return NULL;
}

bigmul_status bigmul_z_out_str(FILE *stream, int base, bigmul_z_srcptr a, size_t *bytes) {
    size_t room = bigmul_z_text_room(base, a), length;
    if (!room)
        return BIGMUL_BAD_ARGUMENT;
    TEMPORARY_LIMBS(text, room / 8 + 1);
    TRY(bigmul_z_to_text((char *)text, &length, base, a));
    if (fwrite(text, 1, length, stream ? stream : stdout) != length)
        return BIGMUL_IO_ERROR;
    GIVE(bytes, length);
    return BIGMUL_OK;
}
