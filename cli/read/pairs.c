#include "pairs.h"

#include "shapes.h"

/* One pair alone above a longer line, such as `F7:`, may be a label. */
static bool may_be_under_label(reader *r) {
    return r->digits == 2 && !r->form.joined && byte_at(r->t, 2) == ':' && is_pair(r->t, 3);
}

bool read_pairs(reader *r) {
    for (take_digits_ahead(r); accept_mark(r, ':'); take_digits_ahead(r)) {
        skip_blanks(r);
        if (accept(r, NEWLINE)) {
            skip_blanks(r);
            if (may_be_under_label(r))
                return refuse_at(r, HEADING_OR_START, (position){r->first_line, 1});
        }
        if (!is_pair(r->t, 0))
            return refuse(r, BROKEN_PAIRS);
    }
    return true;
}
