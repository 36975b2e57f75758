/* Digit places are counted from the product's low end, with the padding. */
#include "disk/digits.h"

bigmul_status bigmul_disk_measure(bigmul_disk *job) {
    word_radix kind = job->tree.radix;
    job->length = 0;
    for (size_t end = job->product.words; end > 0;) {
        uint64_t words[BLOCK_WORDS];
        size_t first = (end - 1) / BLOCK_WORDS * BLOCK_WORDS;
        TRY(bigmul_number_read(&job->product, first, words, end - first));
        while (end > first && !words[end - 1 - first])
            end--;
        if (end == first)
            continue;
        size_t places = (end - 1) * digits_per_word(kind);
        for (uint64_t top = words[end - 1 - first]; top; top /= kind == RADIX_BINARY ? 16 : 10)
            places++;
        job->length = places - job->padding;
        break;
    }
    return BIGMUL_OK;
}

/* The system reads ahead only in a file that is read forward, so this asks for the next digits. */
static bigmul_status get_places(char *text, const bigmul_disk *job, size_t low, size_t high) {
    enum { BATCH = BLOCKS_AT_ONCE / 2 * BLOCK_WORDS, MOST_AHEAD = 1 << 20 };
    size_t digits = digits_per_word(job->tree.radix);
    size_t top = ceil_div(high, digits), ahead = min_size(8 * (top - low / digits), MOST_AHEAD);
    bigmul_number_expect(&job->product, top - min_size(top, ahead), min_size(top, ahead));
    while (high > low) {
        uint64_t words[BATCH];
        size_t end = ceil_div(high, digits);
        size_t first = max_size(low / digits, (end - 1) / BATCH * BATCH), base = first * digits;
        TRY(bigmul_number_read(&job->product, first, words, end - first));
        text = bigmul_radix_print_places(job->tree.radix, text, words, max_size(low, base) - base,
                                         high - base);
        high = base;
    }
    return BIGMUL_OK;
}

bigmul_status bigmul_disk_get_digits(char *text, bigmul_disk *job, size_t first, size_t n) {
    if (job->phase != JOB_MULTIPLIED || first > job->length || n > job->length - first)
        return BIGMUL_BAD_ARGUMENT;
    size_t high = job->padding + job->length - first;
    return n ? with_errno(job, get_places(text, job, high - n, high)) : BIGMUL_OK;
}
