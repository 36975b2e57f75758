#include "collector.h"

#include "budget.h"
#include "messages.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Factors are multiplied as they are read up to this length, so that a list of short ones takes no
 * more memory than its digits. */
enum { SHORT_DIGITS = 1000 };

static size_t take_digits(void *context, const char *bytes, size_t n, bool hex) {
    collector *c = context;
    if (hex) {
        if (c->digits + n >= c->hex_room) {
            c->hex_room = c->digits + c->digits / 4 + n + c->expected_digits + 1;
            c->hex = resize(c->hex, c->hex_room, 1);
        }
        memcpy(c->hex + c->digits, bytes, n);
        c->hex[c->digits + n] = '\0';
    } else {
        if (!c->decimal) {
            check(bigmul_decimal_new(&c->decimal), "reading");
            (void)bigmul_decimal_reserve(c->decimal, c->expected_digits); /* only a guess */
        }
        check(bigmul_decimal_append(c->decimal, bytes, n, &n), "reading");
    }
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

static void end_number(void *context, notation n) {
    collector *c = context;
    number *x = n.hex ? hex_number(c->hex, n) : decimal_number(c->decimal, n);
    free(c->hex);
    c->hex = NULL;
    c->decimal = NULL;
    c->digits = c->hex_room = 0;
    c->has_fraction |= n.places > 0;
    c->numbers++;

    factor_list *list = &c->factors;
    while (list->count && go_together(list->items[list->count - 1], x))
        x = multiply_numbers(list->items[--list->count], x);
    add_factor(list, x);
}

number_sink sink_of(collector *c) {
    return (number_sink){c, take_digits, end_number};
}
