#include "collector.h"

#include "messages.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    WORD_DIGITS = 19,
    /* Neighbours in a list are multiplied as they are read, up to this length. */
    SHORT_DIGITS = 1000,
    /* Once such factors have this many digits in all, they are multiplied into one, a bundle. A
     * bundle is a large block (estimate.h), so a list takes no more memory than its digits, and
     * that memory goes back to the system when it is freed. */
    BUNDLE_DIGITS = LONG_FACTOR,
    /* A number's room starts at no more than this. Below it the budget is not asked. */
    FIRST_ROOM = 4096
};

/* Tells the budget what the collector is about to hold: its factors, and `more`. Returns false if
 * that has moved the job to the disk. */
static bool claim(collector *c, footprint more) {
    double kept = c->stored + c->bundling;
    return update_claim(c->budget, &c->claimed,
                        (footprint){kept + more.resident, kept + c->unused_room + more.mapped});
}

/* Hexadecimal digits are kept as text, and are packed beside that when the number ends. */
static double bytes_while_reading(size_t digits, bool hex) {
    return packed_bytes(digits, hex) + (hex ? (double)digits : 0);
}

/* Plans room for more digits of the number being read, claims it, and returns how many of the n
 * fit: none if the claim failed. The room grows by more than half, so the library adds nothing to
 * it. */
static size_t plan_room(collector *c, size_t n, bool hex) {
    size_t room = c->room;
    if (c->digits >= room) {
        room = c->digits + c->digits / 2 + WORD_DIGITS + (n < FIRST_ROOM ? n : FIRST_ROOM);
        room = room > c->expected_digits || c->scratch->in_use ? room : c->expected_digits;
        c->expected_digits = 0;
    }
    n = n < room - c->digits ? n : room - c->digits;
    if (room > FIRST_ROOM && !claim(c, (footprint){bytes_while_reading(c->digits + n, hex),
                                                   bytes_while_reading(room, hex)}))
        return 0;
    c->room = room;
    return n;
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

/* Each of these takes the digits that the n bytes start with. The n bytes fit the planned room. */
static size_t append_hex(collector *c, const char *bytes, size_t n, bool grown) {
    if (grown)
        c->hex = resize(c->hex, c->room + 1, 1);
    memcpy(c->hex + c->digits, bytes, n);
    c->hex[c->digits + n] = '\0';
    return n;
}

static size_t append_decimal(collector *c, const char *bytes, size_t n, bool grown) {
    if (!c->decimal)
        c->decimal = new_decimal(c->word);
    if (grown)
        check(bigmul_decimal_reserve(c->decimal, c->room - c->digits), "reading");
    check(bigmul_decimal_append(c->decimal, bytes, n, &n), "reading");
    return n;
}

static size_t append_to_word(collector *c, const char *bytes, size_t n) {
    size_t taken = 0;
    for (; taken < n && bytes[taken] >= '0' && bytes[taken] <= '9'; taken++)
        c->word = 10 * c->word + (uint64_t)(bytes[taken] - '0');
    c->digits += taken;
    return taken;
}

/* From now on the number's digits go straight to the disk, after those that it has. */
static void start_spilling(collector *c) {
    if (c->hex)
        spill_digits(c->scratch, c->hex, c->digits, true);
    else
        spill_decimal(c->scratch, c->decimal);
    free(c->hex);
    bigmul_decimal_free(c->decimal);
    c->spilling = true;
    claim(c, (footprint){0, 0});
}

static size_t take_digits(void *context, const char *bytes, size_t n, bool hex) {
    collector *c = context;
    if (c->spilling)
        return spill_digits(c->scratch, bytes, n, hex);
    if (!hex && !c->decimal && c->digits + n <= WORD_DIGITS)
        return append_to_word(c, bytes, n);
    size_t taken = 0;
    for (bool more = true; more && taken < n;) {
        if (c->scratch->in_use && c->digits >= LONG_FACTOR) {
            start_spilling(c);
            return taken + spill_digits(c->scratch, bytes + taken, n - taken, hex);
        }
        size_t old_room = c->room, offered = plan_room(c, n - taken, hex);
        if (!offered)
            continue;
        size_t count =
            (hex ? append_hex : append_decimal)(c, bytes + taken, offered, c->room != old_room);
        c->digits += count;
        taken += count;
        more = count == offered;
    }
    return taken;
}

void spill_factors(collector *c) {
    for (size_t i = 0; i < c->factors.count; i++)
        spill_number(c->scratch, c->factors.items[i], c->uses);
    c->factors.count = 0;
    c->stored = c->unused_room = 0;
    drop_claim(c->budget, &c->claimed);
}

/* Claims the memory for converting and multiplying a few short factors. If the claim moves the job
 * to the disk, the second is let through or refused. The library keeps scratch of several sizes
 * from one such step to the next, which twice the need of one covers. */
static void claim_work_on(collector *c, const factor_list *list) {
    c->bundling = fmax(c->bundling, 2 * list_growth(list, c->base));
    if (!claim(c, (footprint){0, 0}))
        claim(c, (footprint){0, 0});
}

/* A short factor that may go to the disk changes its base now, while there is memory for that. */
static void store(collector *c, number *x) {
    if (c->scratch->job && number_digits(x) < LONG_FACTOR && !x->decimal != (c->base == 16)) {
        claim_work_on(c, &(factor_list){&x, 1, 1});
        convert_number(x, c->base);
    }
    add_factor(&c->factors, x);
    c->stored += stored_bytes(size_of_number(x));
    if (c->scratch->in_use)
        spill_factors(c);
    claim(c, (footprint){0, 0});
}

static void store_bundle(collector *c) {
    factor_list *list = &c->short_factors;
    claim_work_on(c, list);
    for (size_t i = 0; i < list->count; i++)
        convert_number(list->items[i], c->base);
    store(c, multiply_short_factors(list));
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
        convert_number(last, c->base);
        convert_number(x, c->base);
    }
    return multiply_numbers(last, x);
}

static void collect(collector *c, number *x) {
    factor_list *list = &c->short_factors;
    if (number_digits(x) >= BUNDLE_DIGITS) {
        store(c, x);
        return;
    }
    while (list->count && go_together(list->items[list->count - 1], x))
        x = multiply_by_last(c, x);
    if (c->short_digits >= BUNDLE_DIGITS)
        store_bundle(c);
    add_factor(list, x);
    c->short_digits += number_digits(x);
}

static void end_batch(collector *c) {
    if (c->has_batch)
        collect(c, decimal_number(new_decimal(c->batch), c->batch_notation));
    c->has_batch = false;
}

static void end_short_work(collector *c) {
    if (c->bundling > 0)
        bigmul_release_memory();
    c->bundling = 0;
}

void finish_collecting(collector *c) {
    end_batch(c);
    end_short_work(c);
    for (size_t i = 0; i < c->short_factors.count; i++)
        store(c, c->short_factors.items[i]);
    free(c->short_factors.items);
    end_short_work(c);
    claim(c, (footprint){0, 0});
}

double collected_bytes(const collector *c) {
    return c->stored + packed_bytes(c->digits, c->hex != NULL);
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
    if (c->spilling) {
        end_spilled_factor(c->scratch, n, c->uses);
    } else if (n.hex) {
        number *x = hex_number(c->hex, n);
        free(c->hex);
        collect(c, x);
    } else if (c->decimal) {
        if (c->digits >= BUNDLE_DIGITS || c->numbers == 0)
            c->unused_room += packed_bytes(c->room - c->digits, false);
        collect(c, decimal_number(c->decimal, n));
    } else {
        add_to_batch(c, c->word, n);
    }
    c->hex = NULL;
    c->decimal = NULL;
    c->spilling = false;
    c->word = c->digits = c->room = c->expected_digits = 0;
    c->has_fraction |= n.places > 0;
    c->numbers++;
}

number_sink sink_of(collector *c) {
    return (number_sink){c, take_digits, end_number};
}
