/* The text is made in chunks. Each thread prints the next chunk that is free, and waits for its
 * turn to write it. */
#include "writer.h"

#include "bar.h"
#include "messages.h"
#include "output.h"
#include "workers.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum { CHUNK = 1 << 18, PIECES = 5 };

/* Characters from `text`; or if that is NULL, zeros or the decimal digits from `first` on. */
typedef struct {
    size_t length;
    const char *text;
    const bigmul_decimal *digits;
    size_t first;
} piece;

typedef struct {
    piece pieces[PIECES];
    size_t length, wrap;
    atomic_size_t claimed;
    size_t written; /* characters, without newlines */
    pthread_mutex_t lock;
    pthread_cond_t turn;
} writer;

static size_t min_of(size_t a, size_t b) {
    return a < b ? a : b;
}

static void print_range(char *to, const writer *w, size_t at, size_t count) {
    for (const piece *p = w->pieces; count; p++) {
        size_t skipped = min_of(at, p->length), n = min_of(count, p->length - skipped);
        if (p->text)
            memcpy(to, p->text + skipped, n);
        else if (p->digits)
            check(bigmul_decimal_get_digits(to, p->digits, p->first + skipped, n), "writing");
        else
            memset(to, '0', n);
        at -= skipped;
        to += n;
        count -= n;
    }
}

/* Spreads the characters in the buffer's upper half over lines, from its start. */
static size_t break_lines(char *buffer, const writer *w, size_t at, size_t count) {
    size_t size = 0;
    for (size_t done = 0, n; done < count; done += n) {
        n = min_of(count - done, w->wrap - (at + done) % w->wrap);
        memmove(buffer + size, buffer + CHUNK + 1 + done, n);
        size += n;
        if ((at + done + n) % w->wrap == 0 && at + done + n < w->length)
            buffer[size++] = '\n';
    }
    return size;
}

static void *write_chunks(void *context) {
    writer *w = context;
    char *buffer = resize(NULL, 2 * CHUNK + 2, 1);
    for (size_t at; (at = atomic_fetch_add(&w->claimed, CHUNK)) < w->length;) {
        size_t count = min_of(CHUNK, w->length - at);
        print_range(w->wrap ? buffer + CHUNK + 1 : buffer, w, at, count);
        size_t size = w->wrap ? break_lines(buffer, w, at, count) : count;
        if (at + count == w->length)
            buffer[size++] = '\n';

        pthread_mutex_lock(&w->lock);
        while (w->written != at)
            pthread_cond_wait(&w->turn, &w->lock);
        write_output(buffer, size);
        w->written += count;
        show_progress("writing", (double)w->written / (double)w->length);
        pthread_cond_broadcast(&w->turn);
        pthread_mutex_unlock(&w->lock);
    }
    free(buffer);
    return NULL;
}

static void lay_out_decimal(piece *pieces, const number *x) {
    size_t digits = bigmul_decimal_length(x->decimal), after = min_of(digits, x->places);
    pieces[0] =
        digits > after ? (piece){digits - after, NULL, x->decimal, 0} : (piece){1, "0", NULL, 0};
    pieces[1] = (piece){x->places > 0, ".", NULL, 0};
    pieces[2] = (piece){x->places - after, NULL, NULL, 0};
    pieces[3] = (piece){after, NULL, x->decimal, digits - after};
}

void write_number(const number *x, size_t wrap, size_t threads) {
    writer w = {.wrap = wrap, .lock = PTHREAD_MUTEX_INITIALIZER, .turn = PTHREAD_COND_INITIALIZER};
    bool zero = x->decimal ? bigmul_decimal_length(x->decimal) == 0 : bigmul_z_sgn(x->binary) == 0;
    char *hex = x->decimal ? NULL : bigmul_z_get_str(NULL, 16, x->binary);
    w.pieces[0] = (piece){x->negative && !zero, "-", NULL, 0};
    if (x->decimal) {
        lay_out_decimal(w.pieces + 1, x);
    } else {
        check(hex ? BIGMUL_OK : BIGMUL_OUT_OF_MEMORY, "writing");
        w.pieces[1] = (piece){2, "0x", NULL, 0};
        w.pieces[2] = (piece){number_digits(x), hex, NULL, 0};
    }
    for (size_t i = 0; i < PIECES; i++)
        w.length += w.pieces[i].length;
    run_workers(min_of(threads, w.length / (8 * CHUNK)), write_chunks, &w);
    free(hex);
}
