#include "reader_state.h"

#include "missing.h"
#include "refusal.h"
#include "shapes.h"

bool refuse(reader *r, fault f) {
    position at = r->result->at = r->t->at;
    scene s = {.t = r->t,
               .form = r->form,
               .has_digits = r->digits > 0,
               .has_point = r->layout.has_point,
               .hex = r->layout.hex,
               .labelled = r->layout.labelled,
               .base = r->base,
               .separator = r->layout.separator,
               .after_a_row = (r->started || r->in_code) && r->digits == 0,
               .apart = r->digits > 0 && !at_last_digit(r),
               .closed = r->closed,
               .lower_line = at.line > r->first_line};
    describe_fault(may_go_on(r) ? f : NO_NUMBER, &s, r->result->cause, sizeof r->result->cause);
    return false;
}

bool refuse_at(reader *r, fault f, position at) {
    refuse(r, f);
    r->result->at = at;
    return false;
}

void advance_bytes(reader *r, size_t bytes) {
    for (; bytes; advance(r->t))
        bytes -= peek(r->t, 0).bytes;
}

size_t pass_count(reader *r) {
    size_t count = 0;
    for (; ahead(r) == DIGIT; advance(r->t)) {
        count = count < SIZE_MAX / 10 ? 10 * count + (size_t)(*r->t->next - '0') : SIZE_MAX;
        if (peek(r->t, 1).kind == COMMA && peek(r->t, 2).kind == DIGIT)
            advance(r->t);
    }
    return count;
}

void skip_to_line_end(reader *r) {
    for (symbol_kind kind; (kind = ahead(r)) != NEWLINE && kind != END && may_go_on(r);)
        advance(r->t);
}

/* In a list, a # may also start what a spreadsheet has written in place of a factor. */
static bool is_comment(reader *r, bool after_comment) {
    if (!r->form.listed)
        return true;
    bool may_be_cell = !after_comment && r->t->at.column == 1;
    return !is_error_cell(r->t) && !(may_be_cell && is_overflowed_cell(r->t));
}

void skip_gap(reader *r) {
    bool comment = false;
    do {
        skip_blanks(r);
        comment = ahead(r) == HASH && is_comment(r, comment);
        size_t skipped = r->t->skipped;
        bool fence =
            r->t->at.line > r->last_digit.line && is_among(*r->t->next, "`~") && is_fence(r->t);
        r->result->tally.titles += fence;
        if (comment || fence)
            skip_to_line_end(r);
        if (comment) /* its digits are not the file's */
            r->t->skipped = skipped;
    } while (may_go_on(r) && accept(r, NEWLINE));
}
