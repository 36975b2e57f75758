#include "listing.h"

static void take_blocks(reader *r) {
    for (skip_blanks(r); digit_at(r, 0); skip_blanks(r))
        take_digits_ahead(r);
}

/* Only the last row may lack its count, and only if it is short. */
static bool end_without_count(reader *r, bool is_short) {
    if (at_last_digit(r) && ahead(r) == HASH)
        return refuse(r, TOUCHING_HASH);
    if (!at_line_end(r))
        return refuse(r, UNEXPECTED_SYMBOL);
    skip_gap(r);
    return (is_short && !digit_at(r, 0)) || refuse_at(r, NO_COUNT, r->last_digit);
}

bool read_listing(reader *r) {
    take_digits_ahead(r);
    if (!r->layout.hex && accept(r, POINT)) {
        r->layout.has_point = true;
        r->digits_before_point = r->digits;
        skip_gap(r);
    }
    size_t counted = 0, row = 0;
    do {
        take_blocks(r);
        size_t digits = r->digits - r->digits_before_point;
        if (!accept_mark(r, ':'))
            return end_without_count(r, digits - counted < row);
        skip_blanks(r);
        position count = r->t->at;
        if (pass_count(r) != digits)
            return refuse_at(r, WRONG_COUNT, count);
        skip_blanks(r);
        if (!at_line_end(r))
            return refuse(r, UNEXPECTED_SYMBOL);
        row = digits - counted;
        counted = digits;
        skip_gap(r);
    } while (digit_at(r, 0));
    return true;
}
