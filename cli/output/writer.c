/* The text is made in rounds of chunks. While one round is printed, the one before is written. That
 * is task 0, which runs on the calling thread, as only that takes signals. */
#include "writer.h"

#include "bar.h"
#include "messages.h"
#include "output.h"
#include "runtime/tasks.h"

#include <stdlib.h>

enum { CHUNKS_BETWEEN_WRITEBACKS = 16 };

typedef struct {
    const product_text *product;
    characters part;
    put_fn *put;
    size_t chunks, width; /* in all, and in a round */
    size_t first;         /* of the round that is being printed */
    size_t buffers;       /* chunk k has buffer k modulo this */
    char *text;
    size_t *sizes;
} writer;

static void write_chunk(const writer *w, size_t k) {
    w->put(w->text + k % w->buffers * CHUNK_BUFFER, w->sizes[k % w->buffers],
           offset_of_character(w->product, w->part.at + k * CHUNK),
           (k + 1) % CHUNKS_BETWEEN_WRITEBACKS == 0);
    show_progress("writing", (double)(k + 1) / (double)w->chunks);
}

static bigmul_status write_or_print(void *context, size_t task) {
    writer *w = context;
    size_t k = w->first + task - 1;
    if (task == 0) {
        for (k = w->first - min_size(w->first, w->width); k < min_size(w->first, w->chunks); k++)
            write_chunk(w, k);
    } else if (k < w->chunks) {
        size_t at = w->part.at + k * CHUNK;
        w->sizes[k % w->buffers] = print_chunk(w->text + k % w->buffers * CHUNK_BUFFER, w->product,
                                               at, min_size(CHUNK, w->part.end - at));
    }
    return BIGMUL_OK;
}

/* A lone writer does one after the other, in one buffer. */
void write_part(const product_text *product, characters part, size_t threads, put_fn *put) {
    writer w = {product, part, put, ceil_div(part.end - part.at, CHUNK), threads, .first = 0};
    w.buffers = w.width > 1 ? 2 * w.width : 1;
    w.text = resize(NULL, w.buffers, CHUNK_BUFFER);
    w.sizes = resize(NULL, w.buffers, sizeof *w.sizes);
    KEEP_HELPERS;
    for (; w.first < w.chunks + w.width; w.first += w.width)
        check((w.width > 1 ? bigmul_run_tasks : bigmul_run_in_turn)(
                  1 + w.width, (w.chunks - min_size(w.first, w.chunks)) * CHUNK / 4, write_or_print,
                  &w),
              "writing");
    free(w.text), free(w.sizes);
}

static void put_in_output(const char *bytes, size_t n, size_t offset, bool flush) {
    (void)offset;
    write_output(bytes, n);
    if (flush)
        start_writeback();
}

void write_text(const product_text *product, size_t threads) {
    open_output();
    write_part(product, (characters){0, product->length}, threads, put_in_output);
}
