#include "collector.h"

#include "messages.h"
#include "runtime/tasks.h"

#include <inttypes.h>
#include <stdlib.h>

/* The factors that this makes are part of a killed job's identity, so they must stay as they are.
 */
enum {
    /* Neighbours in a list are multiplied as they are read, up to this length. */
    SHORT_DIGITS = 1000,
    /* Once such factors have this many digits in all, they are multiplied into one, a bundle. A
     * bundle is a large block (plan/estimate.h), so a list takes no more memory than its digits,
     * and that memory goes back to the system when it is freed. */
    BUNDLE_DIGITS = LONG_FACTOR
};

static int base_of(const collector *c) {
    return c->buffer.list->store->options->base;
}

static size_t append_to_word(collector *c, const char *bytes, size_t n) {
    size_t taken = 0;
    for (; taken < n && bytes[taken] >= '0' && bytes[taken] <= '9'; taken++)
        c->word = 10 * c->word + (uint64_t)(bytes[taken] - '0');
    c->word_digits += taken;
    return taken;
}

static size_t take_digits(void *context, const char *bytes, size_t n, bool hex) {
    collector *c = context;
    if (!hex && !c->in_buffer && c->word_digits + n <= WORD_DIGITS)
        return append_to_word(c, bytes, n);
    char first[WORD_DIGITS + 2];
    if (!c->in_buffer && c->word)
        add_digits(&c->buffer, first, (size_t)snprintf(first, sizeof first, "%" PRIu64, c->word),
                   false);
    c->in_buffer = true;
    return add_digits(&c->buffer, bytes, n, hex);
}

static void keep_bundle(collector *c) {
    factor_list *list = &c->short_factors;
    bool is_lean = c->buffer.list->store->options->scratch && base_of(c) == 10;
    for (size_t i = 0; i < list->count; i++)
        is_lean &= list->items[i]->decimal != NULL;
    bigmul_algorithm usual = choose_lean_algorithm(is_lean);
    claim_work_on(c->buffer.list, list);
    for (size_t i = 0; i < list->count; i++)
        convert_number(list->items[i], base_of(c));
    number *bundle = multiply_short_factors(list);
    bigmul_set_algorithm(usual);
    keep_factor(c->buffer.list, bundle);
    c->short_digits = 0;
}

/* Only those of like length, so that this is the bottom of a balanced tree. */
static bool go_together(const number *earlier, const number *x) {
    size_t digits = number_digits(x), earlier_digits = number_digits(earlier);
    return earlier_digits <= digits + digits / 2 + WORD_DIGITS &&
           earlier_digits + digits <= SHORT_DIGITS;
}

static number *multiply_by_last(collector *c, number *x) {
    number *last = c->short_factors.items[--c->short_factors.count];
    c->short_digits -= number_digits(last);
    if (!last->decimal != !x->decimal) {
        convert_number(last, base_of(c));
        convert_number(x, base_of(c));
    }
    return multiply_numbers(last, x);
}

static void collect(collector *c, number *x) {
    factor_list *list = &c->short_factors;
    while (list->count && go_together(list->items[list->count - 1], x))
        x = multiply_by_last(c, x);
    if (c->short_digits >= BUNDLE_DIGITS)
        keep_bundle(c);
    add_factor(list, x);
    c->short_digits += number_digits(x);
}

static bigmul_decimal *new_decimal(double_word value) {
    const uint64_t word_base = 10000000000000000000U;
    char digits[3 * WORD_DIGITS], *first = digits + sizeof digits;
    for (; value; value /= word_base) {
        uint64_t word = (uint64_t)(value % word_base);
        for (size_t i = 0; i < WORD_DIGITS; i++, word /= 10)
            *--first = (char)('0' + word % 10);
    }
    bigmul_decimal *x;
    size_t count = (size_t)(digits + sizeof digits - first);
    check(bigmul_decimal_new(&x), "reading");
    check(bigmul_decimal_append(x, first, count, &count), "reading");
    return x;
}

static void end_batch(collector *c) {
    if (c->has_batch)
        collect(c, decimal_number(new_decimal(c->batch), c->batch_notation));
    c->has_batch = false;
}

void finish_collecting(collector *c) {
    input_list *own = c->buffer.list;
    end_batch(c);
    end_work(own);
    for (size_t i = 0; i < c->short_factors.count; i++)
        keep_factor(own, c->short_factors.items[i]);
    free(c->short_factors.items);
    end_work(own);
}

static void add_to_batch(collector *c, uint64_t word, notation n) {
    double_word product;
    if (c->has_batch && !__builtin_mul_overflow(c->batch, word, &product)) {
        c->batch = product;
        c->batch_notation.negative ^= n.negative;
        c->batch_notation.places += n.places;
        return;
    }
    end_batch(c);
    c->has_batch = true;
    c->batch = word;
    c->batch_notation = n;
}

static void end_number(void *context, notation n) {
    collector *c = context;
    number *x = c->in_buffer ? end_digits(&c->buffer, n) : NULL;
    if (x)
        collect(c, x);
    if (!c->in_buffer)
        add_to_batch(c, c->word, n);
    c->word = c->word_digits = 0;
    c->in_buffer = false;
    c->has_fraction |= n.places > 0;
    c->numbers++;
}

static row_count take_rows_in_turn(collector *c, const char *row, const char *end) {
    row_count count = {0, 0};
    for (size_t n; row < end; row += n + 1 + (row[n] == '\r')) {
        for (n = 1; row[n] >= '0';)
            n++;
        take_digits(c, row, n, false);
        end_number(c, (notation){0});
        count = (row_count){count.rows + 1, count.digits + n};
    }
    return count;
}

/* Rows with too few digits to fill a bundle, so a collector of their own never turns to the
 * store. */
typedef struct {
    const char *start, *end;
    input_list *list;
    row_count count;
    number *product;
} row_range;

static bigmul_status multiply_rows(void *ranges, size_t i) {
    row_range *r = (row_range *)ranges + i;
    collector own = {.buffer.list = r->list};
    r->count = take_rows_in_turn(&own, r->start, r->end);
    end_batch(&own);
    r->product = multiply_short_factors(&own.short_factors);
    free(own.short_factors.items);
    return BIGMUL_OK;
}

static row_count take_rows(void *context, const char *bytes, size_t n) {
    enum { RANGE_BYTES = BUNDLE_DIGITS - 2 * LONGEST_PLAIN_ROW, WORK_PER_BYTE = 10 };
    collector *c = context;
    size_t count = ceil_div(n, RANGE_BYTES);
    if (!c->spreads || count < 2)
        return take_rows_in_turn(c, bytes, bytes + n);
    row_range *ranges = resize(NULL, count, sizeof *ranges);
    for (size_t i = 0; i < count; i++) {
        const char *end = bytes + (i + 1) * n / count;
        while (end[-1] != '\n')
            end++;
        ranges[i] = (row_range){i ? ranges[i - 1].end : bytes, end, .list = c->buffer.list};
    }
    check(bigmul_run_tasks(count, n * WORK_PER_BYTE, multiply_rows, ranges), "reading");
    row_count all = {0, 0};
    for (const row_range *r = ranges; r < ranges + count; r++) {
        keep_factor(r->list, r->product);
        all = (row_count){all.rows + r->count.rows, all.digits + r->count.digits};
    }
    free(ranges);
    c->numbers += all.rows;
    return all;
}

number_sink sink_of(collector *c) {
    return (number_sink){c, take_digits, end_number, take_rows};
}
