#include "cluster/plan.h"

size_t bigmul_words_parse(uint64_t *words, size_t n, bigmul_words kind, const char *text) {
    const radix *r = radix_of(kind);
    size_t digits = digits_per_word(r);
    size_t whole = n ? bigmul_radix_parse(r, words + n - 1, -1, text, n) : 0;
    return whole * digits + (whole < n ? bigmul_radix_span(r, text + whole * digits, digits) : 0);
}

void bigmul_words_print(char *text, size_t n, bigmul_words kind, const uint64_t *words,
                        size_t place) {
    bigmul_radix_print_places(radix_of(kind), text, words, place, place + n);
}
