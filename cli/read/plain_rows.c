#include "plain_rows.h"

#include "runtime/tasks.h"

enum { RUN_BYTES = 1 << 15 };

/* Its bytes with the line end, or 0 if no plain row starts here. */
static size_t row_bytes(const char *row) {
    size_t n = 0;
    while (n < LONGEST_PLAIN_ROW && is_digit(row[n], false))
        n++;
    size_t end = n + (row[n] == '\r');
    return n && *row != '0' && row[end] == '\n' ? end + 1 : 0;
}

/* A run has the rows that start in it. It stops at a row unless that and the next are plain. */
static size_t check_run(void *rows, size_t first, size_t end) {
    const char *start = rows;
    while (first && first < end && start[first - 1] != '\n')
        first++;
    for (size_t n = row_bytes(start + first), next; first < end; first += n, n = next)
        if (!n || !(next = row_bytes(start + first + n)))
            return first;
    return end;
}

void take_plain_rows(reader *r) {
    text *t = r->t;
    if (!r->stage.sink.take_rows || r->form.hex || r->titles_base || t->at.column > 1)
        return;
    size_t left = (size_t)(t->end - t->next);
    size_t n = run_pass(left, RUN_BYTES, left / 2, check_run, (void *)t->next);
    if (n == 0)
        return;
    const row_count taken = r->stage.sink.take_rows(r->stage.sink.context, t->next, n);
    r->result->tally.numbers += taken.rows;
    r->result->tally.digits += taken.digits;
    add_rows(&r->table, taken.rows, 0);
    t->next += n;
    t->at.line += taken.rows;
}
