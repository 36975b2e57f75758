#include "digit_buffer.h"

#include "messages.h"

#include <stdlib.h>
#include <string.h>

/* A number's room starts at no more than this. Below it nothing is claimed. */
enum { FIRST_ROOM = 4096 };

/* Hexadecimal digits are kept as text, and are packed beside that when the number ends. */
static double bytes_while_reading(size_t digits, bool hex) {
    return packed_bytes(digits, hex) + (hex ? (double)digits : 0);
}

/* Plans room for more digits, claims it, and returns how many of the n fit: none if the claim has
 * moved the job. The room grows by more than half, so the library adds nothing to it. */
static size_t plan_room(digit_buffer *in, size_t n, bool hex) {
    size_t room = in->room;
    if (in->digits >= room) {
        room = in->digits + in->digits / 2 + WORD_DIGITS + (n < FIRST_ROOM ? n : FIRST_ROOM);
        room =
            room > in->expected_digits || in->list->store->is_on_disk ? room : in->expected_digits;
    }
    n = n < room - in->digits ? n : room - in->digits;
    if (room > FIRST_ROOM && !claim(in->list, (footprint){bytes_while_reading(in->digits + n, hex),
                                                          bytes_while_reading(room, hex)}))
        return 0;
    in->room = room;
    return n;
}

/* Each of these takes the digits that the n bytes start with. The n bytes fit the planned room. */
static size_t append_hex(digit_buffer *in, const char *bytes, size_t n, bool grown) {
    if (grown)
        in->hex = resize(in->hex, in->room + 1, 1);
    memcpy(in->hex + in->digits, bytes, n);
    in->hex[in->digits + n] = '\0';
    return n;
}

static size_t append_decimal(digit_buffer *in, const char *bytes, size_t n, bool grown) {
    if (!in->decimal)
        check(bigmul_decimal_new(&in->decimal), "reading");
    if (grown)
        check(bigmul_decimal_reserve(in->decimal, in->room - in->digits), "reading");
    check(bigmul_decimal_append(in->decimal, bytes, n, &n), "reading");
    return n;
}

static void start_spilling(digit_buffer *in, scratch *disk) {
    if (in->hex)
        spill_digits(disk, in->hex, in->digits, true);
    else
        spill_decimal(disk, in->decimal);
    free(in->hex);
    bigmul_decimal_free(in->decimal);
    in->spilling = true;
    claim(in->list, (footprint){0, 0});
}

size_t add_digits(digit_buffer *in, const char *bytes, size_t n, bool hex) {
    store *s = in->list->store;
    size_t taken = 0;
    for (bool more = true; more && taken < n;) {
        if (!in->spilling && s->is_on_disk && in->digits >= LONG_FACTOR)
            start_spilling(in, &s->disk);
        if (in->spilling)
            return taken + spill_digits(&s->disk, bytes + taken, n - taken, hex);
        size_t old_room = in->room, offered = plan_room(in, n - taken, hex);
        if (!offered)
            continue;
        size_t count =
            (hex ? append_hex : append_decimal)(in, bytes + taken, offered, in->room != old_room);
        in->digits += count;
        taken += count;
        more = count == offered;
    }
    return taken;
}

number *end_digits(digit_buffer *in, notation n) {
    const digit_buffer old = *in;
    *in = (digit_buffer){.list = old.list};
    if (old.spilling) {
        end_spilled_factor(&old.list->store->disk, n, old.list->uses);
        return NULL;
    }
    number *x = n.hex ? hex_number(old.hex, n) : decimal_number(old.decimal, n);
    free(old.hex);
    if (!n.hex && (old.digits >= LONG_FACTOR || old.expected_digits))
        old.list->unused_room += packed_bytes(old.room - old.digits, false);
    if (number_digits(x) < LONG_FACTOR)
        return x;
    keep_factor(old.list, x);
    return NULL;
}

void foresee_product(const digit_buffer *in) {
    const input_list *own = in->list;
    store *s = own->store;
    double bytes =
        (own->stored + packed_bytes(in->digits, in->hex != NULL)) * (double)(1 + own->uses);
    if (!s->is_on_disk && (s->options->file_count > 1 || own->factors.count > 1))
        make_room(s, compare_need(&s->budget,
                                  usage_after(s->budget.at_start, (footprint){bytes, bytes}),
                                  AT_LEAST));
}
