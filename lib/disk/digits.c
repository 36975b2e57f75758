#include "disk/digits.h"

#include "files/checksum.h"

void bigmul_disk_begin_factor(bigmul_disk *job) {
    const disk_number next = {job->factors, job->tree.bytes, .descending = true};
    bigmul_writer_start(&job->writer, next, job->tree.radix, NULL);
    job->partial_digits = 0;
}

bigmul_status bigmul_disk_append_words(bigmul_disk *job, const uint64_t *words, size_t n) {
    if (n > most_words(job->tree.radix) - job->writer.number.words)
        return BIGMUL_TOO_LARGE;
    return bigmul_writer_append(&job->writer, words, n);
}

static bigmul_status end_partial_word(bigmul_disk *job) {
    uint64_t word;
    bigmul_radix_parse(job->tree.radix, &word, 1, job->partial, 1);
    job->partial_digits = 0;
    return bigmul_disk_append_words(job, &word, 1);
}

/* These take digits from text[*at] on, and move *at past them. */
static bigmul_status fill_partial_word(bigmul_disk *job, const char *text, size_t n, size_t *at) {
    size_t lacking = digits_per_word(job->tree.radix) - job->partial_digits;
    size_t count = bigmul_radix_span(job->tree.radix, text + *at, min_size(lacking, n - *at));
    memcpy(job->partial + job->partial_digits, text + *at, count);
    job->partial_digits += count;
    *at += count;
    return count == lacking ? end_partial_word(job) : BIGMUL_OK;
}

static bigmul_status take_whole_words(bigmul_disk *job, const char *text, size_t n, size_t *at) {
    enum { BATCH = 2048 };
    size_t digits = digits_per_word(job->tree.radix);
    for (size_t count = BATCH; count == BATCH; *at += count * digits) {
        uint64_t words[BATCH];
        count = bigmul_radix_parse(job->tree.radix, words, 1, text + *at,
                                   min_size(BATCH, (n - *at) / digits));
        TRY(bigmul_disk_append_words(job, words, count));
    }
    return BIGMUL_OK;
}

static bigmul_status append(bigmul_disk *job, const char *text, size_t n, size_t *at) {
    while (!job->writer.number.words && !job->partial_digits && *at < n && text[*at] == '0')
        ++*at;
    if (job->partial_digits)
        TRY(fill_partial_word(job, text, n, at));
    if (job->partial_digits)
        return BIGMUL_OK;
    TRY(take_whole_words(job, text, n, at));
    return fill_partial_word(job, text, n, at);
}

bigmul_status bigmul_disk_append(bigmul_disk *job, const char *text, size_t n, size_t *taken) {
    if (job->phase != JOB_READING)
        return BIGMUL_BAD_ARGUMENT;
    *taken = 0;
    return n ? or_fail(job, append(job, text, n, taken)) : BIGMUL_OK;
}

static bigmul_status end_factor(bigmul_disk *job, size_t uses) {
    const number_writer *w = &job->writer;
    size_t zeros = job->partial_digits ? digits_per_word(job->tree.radix) - job->partial_digits : 0;
    memset(job->partial + job->partial_digits, '0', zeros);
    if (zeros)
        TRY(end_partial_word(job));
    job->has_zero |= !w->number.words;
    if (w->number.words) {
        TRY(bigmul_writer_finish(&job->writer));
        TRY(bigmul_tree_add(&job->tree, w->number.words, w->residue, uses));
    }
    job->padding += uses * zeros;
    const uint64_t facts[] = {w->digest, w->residue, w->number.words, zeros, uses};
    job->digest = checksum_of(job->digest, facts, sizeof facts / sizeof *facts);
    bigmul_disk_begin_factor(job);
    return BIGMUL_OK;
}

bigmul_status bigmul_disk_end_factor(bigmul_disk *job, size_t uses) {
    if (job->phase != JOB_READING || uses == 0)
        return BIGMUL_BAD_ARGUMENT;
    return or_fail(job, end_factor(job, uses));
}

/* From here on, digit places are counted from the product's low end, with the padding. */
bigmul_status bigmul_disk_measure(bigmul_disk *job) {
    const radix *kind = job->tree.radix;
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
        for (uint64_t top = words[end - 1 - first]; top; top /= is_decimal(kind) ? 10 : 16)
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
