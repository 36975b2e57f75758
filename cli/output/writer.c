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
    size_t chunks, width; /* in all, and in a round */
    size_t first;         /* of the round that is being printed */
    size_t buffers;       /* chunk k has buffer k modulo this */
    char *text;
    size_t *sizes;
} writer;

static void write_chunk(const writer *w, size_t k) {
    write_output(w->text + k % w->buffers * CHUNK_BUFFER, w->sizes[k % w->buffers]);
    show_progress("writing", (double)(k + 1) / (double)w->chunks);
    if ((k + 1) % CHUNKS_BETWEEN_WRITEBACKS == 0)
        start_writeback();
}

static bigmul_status write_or_print(void *context, size_t task) {
    writer *w = context;
    size_t k = w->first + task - 1;
    if (task == 0) {
        for (k = w->first - min_size(w->first, w->width); k < min_size(w->first, w->chunks); k++)
            write_chunk(w, k);
    } else if (k < w->chunks) {
        w->sizes[k % w->buffers] =
            print_chunk(w->text + k % w->buffers * CHUNK_BUFFER, w->product, k * CHUNK,
                        min_size(CHUNK, w->product->length - k * CHUNK));
    }
    return BIGMUL_OK;
}

/* A lone writer does one after the other, in one buffer. */
void write_text(const product_text *product, size_t threads) {
    writer w = {product, ceil_div(product->length, CHUNK), threads, .first = 0};
    w.buffers = w.width > 1 ? 2 * w.width : 1;
    w.text = resize(NULL, w.buffers, CHUNK_BUFFER);
    w.sizes = resize(NULL, w.buffers, sizeof *w.sizes);
    open_output();
    KEEP_HELPERS;
    for (; w.first < w.chunks + w.width; w.first += w.width)
        check((w.width > 1 ? bigmul_run_tasks : bigmul_run_in_turn)(
                  1 + w.width, (w.chunks - min_size(w.first, w.chunks)) * CHUNK / 4, write_or_print,
                  &w),
              "writing");
    free(w.text), free(w.sizes);
}
