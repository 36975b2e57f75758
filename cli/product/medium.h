/* Where a product is made. Each step quits on failure. */
#ifndef CLI_PRODUCT_MEDIUM_H
#define CLI_PRODUCT_MEDIUM_H

#include "output/product_text.h"
#include "statistics.h"
#include "store.h"

typedef struct {
    /* Gets the factors ready, and returns the job's peak of resident bytes. */
    double (*plan)(store *s);
    /* Multiplies and checks, and notes how and when. */
    void (*multiply)(store *s, statistics *stats);
    /* They last as long as the store. */
    product_text (*give_digits)(store *s);
} medium;

extern const medium in_memory, on_disk;

/* After the last factor. */
static inline const medium *choose_medium(store *s) {
    make_room_to_multiply(s);
    return s->is_on_disk ? &on_disk : &in_memory;
}

#endif
