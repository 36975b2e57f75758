#include "collector.h"

#include "budget.h"
#include "digit_runs.h"
#include "messages.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Factors are multiplied as they are read up to this length, so that a list of short ones takes no
 * more memory than its digits. */
enum { SHORT_DIGITS = 1000, WORD_DIGITS = 19 };

static bigmul_decimal *new_decimal(double_word value, size_t expected_digits) {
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
    (void)bigmul_decimal_reserve(x, expected_digits); /* only a guess */
    check(bigmul_decimal_append(x, first, count, &count), "reading");
    return x;
}

static void take_hex(collector *c, const char *bytes, size_t n) {
    if (c->digits + n >= c->hex_room) {
        c->hex_room = c->digits + c->digits / 4 + n + c->expected_digits + 1;
        c->hex = resize(c->hex, c->hex_room, 1);
    }
    memcpy(c->hex + c->digits, bytes, n);
    c->hex[c->digits + n] = '\0';
}

static size_t take_decimal(collector *c, const char *bytes, size_t n) {
    size_t taken = 0;
    if (!c->decimal && c->digits + n <= WORD_DIGITS) {
        for (; taken < n && is_digit(bytes[taken], false); taken++)
            c->word = 10 * c->word + (uint64_t)(bytes[taken] - '0');
        return taken;
    }
    if (!c->decimal)
        c->decimal = new_decimal(c->word, c->expected_digits);
    check(bigmul_decimal_append(c->decimal, bytes, n, &taken), "reading");
    return taken;
}

static size_t take_digits(void *context, const char *bytes, size_t n, bool hex) {
    collector *c = context;
    if (hex)
        take_hex(c, bytes, n);
    else
        n = take_decimal(c, bytes, n);
    c->expected_digits = 0;
    c->digits += n;
    c->bytes += packed_bytes((double)n, hex);
    c->largest = fmax(c->largest, packed_bytes((double)c->digits, hex));
    *(hex ? &c->has_hex : &c->has_decimal) = true;
    return n;
}

/* Only those of like length, so that this is the bottom of a balanced tree. */
static bool go_together(const number *earlier, const number *x) {
    size_t digits = number_digits(x), earlier_digits = number_digits(earlier);
    return !earlier->decimal == !x->decimal && earlier_digits <= digits + digits / 2 + 19 &&
           earlier_digits + digits <= SHORT_DIGITS;
}

static void collect(factor_list *list, number *x) {
    while (list->count && go_together(list->items[list->count - 1], x))
        x = multiply_numbers(list->items[--list->count], x);
    add_factor(list, x);
}

void finish_collecting(collector *c) {
    if (c->has_batch)
        collect(&c->factors, decimal_number(new_decimal(c->batch, 0), c->batch_notation));
    c->has_batch = false;
}

static void add_to_batch(collector *c, uint64_t word, notation n) {
    double_word product;
    if (c->has_batch && !__builtin_mul_overflow(c->batch, word, &product)) {
        c->batch = product;
        c->batch_notation.negative ^= n.negative;
        c->batch_notation.places += n.places;
        return;
    }
    finish_collecting(c);
    c->has_batch = true;
    c->batch = word;
    c->batch_notation = n;
}

static void end_number(void *context, notation n) {
    collector *c = context;
    if (n.hex || c->decimal)
        collect(&c->factors, n.hex ? hex_number(c->hex, n) : decimal_number(c->decimal, n));
    else
        add_to_batch(c, c->word, n);
    free(c->hex);
    c->hex = NULL;
    c->decimal = NULL;
    c->word = c->digits = c->hex_room = 0;
    c->has_fraction |= n.places > 0;
    c->numbers++;
}

number_sink sink_of(collector *c) {
    return (number_sink){c, take_digits, end_number};
}
