#include "text/base.h"

#include "word/products.h"

#include <pthread.h>
#include <stdatomic.h>

static text_base bases[MAX_BASE + 1];
static uint8_t caseless_values[256], cased_values[256];
static pthread_once_t bases_once = PTHREAD_ONCE_INIT;
static atomic_bool bases_are_filled; /* which is quicker to ask */

static void fill_values(void) {
    memset(cased_values, 255, sizeof cased_values);
    for (uint8_t i = 0; i < 10; i++)
        cased_values['0' + i] = i;
    memcpy(caseless_values, cased_values, sizeof cased_values);
    for (uint8_t i = 0; i < 26; i++) {
        cased_values['A' + i] = caseless_values['A' + i] = caseless_values['a' + i] =
            (uint8_t)(10 + i);
        cased_values['a' + i] = (uint8_t)(36 + i);
    }
}

static void fill_bases(void) {
    fill_values();
    for (unsigned base = 2; base <= MAX_BASE; base++) {
        text_base *b = &bases[base];
        *b = (text_base){
            .base = base, .bits = base & (base - 1) ? 0 : bit_length(base) - 1, .word_base = 1};
        for (; b->word_base <= UINT64_MAX / base; b->word_base *= base)
            b->word_digits++;
        b->by_word_base = word_divisor_of(b->word_base);
        b->digits_per_bit =
            base == 2 ? 0 : (uint64_t)(((uint128)1 << 122) / log2_fixed(base, 58)) + 1;
        b->values = base <= MAX_CASELESS_BASE ? caseless_values : cased_values;
    }
    bases_are_filled = true;
}

const text_base *bigmul_text_base(unsigned base) {
    assert(base >= 2 && base <= MAX_BASE);
    if (__builtin_expect(!bases_are_filled, 0))
        pthread_once(&bases_once, fill_bases);
    return &bases[base];
}

static size_t digits_for(size_t bits, const text_base *b) {
    return (size_t)((uint128)(bits - (b->bits != 0)) * b->digits_per_bit >> 64) + 1;
}

NEVER_INLINE size_t digits_at_first_call(size_t bits, int base) {
    return digits_for(bits, bigmul_text_base((unsigned)base));
}

size_t bigmul_z_sizeinbase(bigmul_z_srcptr a, int base) {
    if (base < 2 || base > MAX_BASE)
        return 0;
    size_t bits = max_size(z_bit_length(a), 1);
    if (base == 2 || bits == 1)
        return bits;
    return bases_are_filled ? digits_for(bits, &bases[base]) : digits_at_first_call(bits, base);
}
