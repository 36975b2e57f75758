/* Parts of arrays of residues. */
#ifndef BIGMUL_POLY_SPAN_H
#define BIGMUL_POLY_SPAN_H

#include "runtime/base.h"

typedef struct {
    const uint64_t *at;
    size_t length;
} span;

/* Where `count` coefficients of a product go, from number `first` on. */
typedef struct {
    uint64_t *to;
    size_t first, count;
} window;

static inline bool same_span(span a, span b) {
    return a.at == b.at && a.length == b.length;
}

#endif
