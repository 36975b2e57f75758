#include "disk/number.h"

#include "files/checksum.h"
#include "files/system.h"
#include "limbs/basic.h"

/* Places in the file, counted in words of the number. */
typedef struct {
    size_t first, end;
} places;

static places places_of(const disk_number *x, size_t first, size_t n) {
    size_t low = min_size(first, x->words), high = min_size(first + n, x->words);
    return x->descending ? (places){x->words - high, x->words - low} : (places){low, high};
}

void bigmul_number_expect(const disk_number *x, size_t first, size_t n) {
    places p = places_of(x, first, n);
    size_t start = p.first / BLOCK_WORDS * PAGE_BYTES;
    if (p.first < p.end)
        bigmul_read_soon(x->file.fd, x->offset + start, number_bytes(p.end) - start);
}

static void copy_reversed(uint64_t *to, const uint64_t *from, size_t n) {
    for (size_t i = 0; i + 2 <= n; i += 2)
        store_pair(to + i, (limb_pair){from[n - 1 - i], from[n - 2 - i]});
    if (n % 2)
        to[n - 1] = *from;
}

bigmul_status bigmul_number_read(const disk_number *x, size_t first, uint64_t *words, size_t n) {
    const places p = places_of(x, first, n);
    n_zero(words + (p.end - p.first), n - (p.end - p.first));
    for (size_t at = p.first; at < p.end;) {
        uint64_t blocks[BLOCKS_AT_ONCE][BLOCK_WORDS + 1];
        size_t block = at / BLOCK_WORDS;
        size_t count = min_size(BLOCKS_AT_ONCE, ceil_div(p.end, BLOCK_WORDS) - block);
        TRY(bigmul_records_read(x->file, x->offset + block * PAGE_BYTES, blocks[0], BLOCK_WORDS,
                                count));
        for (size_t i = 0; i < count; i++) {
            const uint64_t *from = blocks[i] + at % BLOCK_WORDS;
            size_t length = min_size(p.end - at, BLOCK_WORDS - at % BLOCK_WORDS);
            if (x->descending)
                copy_reversed(words + (p.end - at - length), from, length);
            else
                n_copy(words + (at - p.first), from, length);
            at += length;
        }
    }
    return BIGMUL_OK;
}

void bigmul_writer_start(number_writer *w, disk_number x, const radix *r, const number_tail *tail) {
    w->number = x;
    w->system = (word_system){x.descending ? WORDS_DESCENDING : WORDS_OF_NUMBER, r->words.base};
    w->number.words = tail ? tail->words : 0;
    w->residue = tail ? tail->residue : 0;
    w->digest = 0;
    w->written = w->number.words / BLOCK_WORDS;
    if (tail)
        n_copy(w->blocks[0], tail->block, BLOCK_WORDS);
}

static size_t buffered_words(const number_writer *w) {
    return w->number.words - w->written * BLOCK_WORDS;
}

static bigmul_status write_blocks(number_writer *w, size_t count) {
    TRY(bigmul_records_write(w->number.file, w->number.offset + w->written * PAGE_BYTES,
                             w->blocks[0], BLOCK_WORDS, count));
    for (size_t i = 0; i < count; i++)
        w->digest = mix_in(w->digest, w->blocks[i][BLOCK_WORDS]);
    w->written += count;
    return BIGMUL_OK;
}

static void update_residue(number_writer *w, const uint64_t *words, size_t n) {
    bool descending = w->number.descending;
    uint64_t part = bigmul_n_residue(w->system, words, n, CHECK_PRIME);
    uint64_t high = descending ? w->residue : part, low = descending ? part : w->residue;
    uint64_t shift = bigmul_n_weight(w->system, descending ? n : w->number.words, CHECK_PRIME);
    divide_wide(&w->residue, (uint128)high * shift + low, CHECK_PRIME);
}

bigmul_status bigmul_writer_append(number_writer *w, const uint64_t *words, size_t n) {
    if (n)
        update_residue(w, words, n);
    while (n) {
        size_t at = buffered_words(w), length = min_size(n, BLOCK_WORDS - at % BLOCK_WORDS);
        n_copy(w->blocks[at / BLOCK_WORDS] + at % BLOCK_WORDS, words, length);
        w->number.words += length;
        words += length;
        n -= length;
        if (at + length == BLOCKS_AT_ONCE * BLOCK_WORDS)
            TRY(write_blocks(w, BLOCKS_AT_ONCE));
    }
    return BIGMUL_OK;
}

bigmul_status bigmul_writer_save(number_writer *w, number_tail *tail) {
    size_t whole = buffered_words(w) / BLOCK_WORDS, rest = buffered_words(w) % BLOCK_WORDS;
    *tail = (number_tail){.words = w->number.words, .residue = w->residue};
    n_copy(tail->block, w->blocks[whole], rest);
    TRY(write_blocks(w, whole));
    n_copy(w->blocks[0], tail->block, rest);
    return BIGMUL_OK;
}

bigmul_status bigmul_writer_finish(number_writer *w) {
    size_t whole = buffered_words(w) / BLOCK_WORDS, rest = buffered_words(w) % BLOCK_WORDS;
    n_zero(w->blocks[whole] + rest, BLOCK_WORDS - rest);
    return write_blocks(w, whole + (rest > 0));
}
