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

enum { CHUNKS_BETWEEN_WRITEBACKS = 16 };

typedef struct {
    const product_text *product;
    atomic_size_t claimed;
    size_t written; /* characters, without newlines */
    pthread_mutex_t lock;
    pthread_cond_t turn;
} writer;

static void *write_chunks(void *context) {
    writer *w = context;
    size_t length = w->product->length;
    char *buffer = resize(NULL, CHUNK_BUFFER, 1);
    for (size_t at; (at = atomic_fetch_add(&w->claimed, CHUNK)) < length;) {
        size_t count = length - at < CHUNK ? length - at : CHUNK;
        size_t size = print_chunk(buffer, w->product, at, count);

        pthread_mutex_lock(&w->lock);
        while (w->written != at)
            pthread_cond_wait(&w->turn, &w->lock);
        write_output(buffer, size);
        w->written += count;
        show_progress("writing", (double)w->written / (double)length);
        pthread_cond_broadcast(&w->turn);
        pthread_mutex_unlock(&w->lock);
        if (at / CHUNK % CHUNKS_BETWEEN_WRITEBACKS == CHUNKS_BETWEEN_WRITEBACKS - 1)
            start_writeback();
    }
    free(buffer);
    return NULL;
}

void write_text(const product_text *product, size_t threads) {
    writer w = {product, .lock = PTHREAD_MUTEX_INITIALIZER, .turn = PTHREAD_COND_INITIALIZER};
    size_t useful = product->length / (8 * CHUNK);
    open_output();
    run_workers(threads < useful ? threads : useful, write_chunks, &w);
}
