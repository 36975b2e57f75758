/* The medium of a job that fits in memory. */
#include "bar.h"
#include "medium.h"
#include "messages.h"

#include <string.h>

static double plan(store *s) {
    if (s->disk.job && !s->options->quiet &&
        bigmul_disk_get(s->disk.job, BIGMUL_DISK_EARLIER_BYTES))
        say("%s: the earlier work is for other inputs, or for less memory; starting afresh, as "
            "this job fits in memory",
            s->options->scratch);
    double peak = peak_after(s, s->growth);
    for (const input_list *from = s->lists; from < s->lists + s->list_count; from++)
        for (size_t k = 0; k < from->factors.count; k++)
            convert_number(from->factors.items[k], s->options->base);
    return peak;
}

/* The uses of a factor stand side by side, so that they are squared. */
static void multiply(store *s, statistics *stats) {
    factor_list all = {0};
    for (const input_list *from = s->lists; from < s->lists + s->list_count; from++)
        for (size_t k = 0; k < from->factors.count * from->uses; k++)
            add_factor(&all, from->factors.items[k / from->uses]);
    s->product = multiply_factors(&all, s->spreads, &stats->algorithm);
    stats->multiplied = seconds_now();
    verify_number(s->product);
    stats->checked = seconds_now();
}

static void get_decimal(void *decimal, char *to, size_t first, size_t n) {
    check(bigmul_decimal_get_digits(to, decimal, first, n), "writing");
}

static void get_hex(void *digits, char *to, size_t first, size_t n) {
    memcpy(to, (char *)digits + first, n);
}

static product_text give_digits(store *s) {
    const number *x = s->product;
    digit_source digits = {get_decimal, x->decimal, size_of_number(x).digits};
    if (!x->decimal) {
        digits.get = get_hex;
        digits.context = s->product_hex = bigmul_z_get_str(NULL, 16, x->binary);
        check(digits.context ? BIGMUL_OK : BIGMUL_OUT_OF_MEMORY, "writing");
    }
    return text_of(digits, notation_of(x), s->options->wrap);
}

const medium in_memory = {plan, multiply, give_digits};
