#include "estimate.h"

#include "messages.h"
#include "system.h"
#include "tree.h"

#include <math.h>
#include <stdlib.h>

enum {
    LARGE_BLOCK = 128 << 10,
    PAGE = 4096,
    FACTOR_RECORDS = 256,      /* a number's structures, and its place in each list */
    READER_BYTES = 1 << 20,    /* a text's buffers, and the short factors of a list */
    WRITER_BYTES = 576 << 10,  /* a chunk of text */
    WRITER_DIGITS = 4 << 20,   /* at least, for each writer */
    MAX_WRITERS = 32,          /* the disk is the limit long before */
    HELPER_SCRATCH = 16 << 20, /* that a helper keeps from its own products */
    STACK_TOUCHED = 64 << 10,  /* of each thread */
    STACK_MAPPED = 592 << 10,  /* a helper's, with its guard */
    THREAD_WORK = 16 << 10,    /* no thread is started for fewer bytes of the product */
    PROGRAM_GROWTH = 1 << 20,  /* code that has not run yet, and the heap's small blocks */
    LIBRARY_TABLES = 3 << 20   /* static, so mapped from the start, but filled only as needed */
};

void configure_allocator(void) {
    map_blocks_from(LARGE_BLOCK);
}

void add_size(size_list *list, factor_size size) {
    if (list->count == list->room) {
        list->room = 2 * list->room + 4;
        list->items = resize(list->items, list->room, sizeof size);
    }
    list->items[list->count++] = size;
}

/* What goes back to the system when such a number is freed. */
static double returned_bytes(size_t digits, bool hex) {
    return packed_bytes(digits, hex) >= LARGE_BLOCK ? packed_bytes(digits, hex) : 0;
}

double stored_bytes(factor_size size) {
    double bytes = packed_bytes(size.digits, size.hex);
    return bytes + FACTOR_RECORDS + (bytes >= LARGE_BLOCK ? PAGE : 0);
}

/* The job on paper. Its bytes are counted from the moment when all the factors have been read. */
typedef struct {
    bool hex;          /* the product's base */
    double held, peak; /* bytes */

    /* The tree's leaves, one for each use of a factor. A factor's `uses` are those still to
     * come. */
    factor_size **leaves;
    size_t leaf_count;
    size_t *digits_before;
} rehearsal;

static void need(rehearsal *r, double bytes) {
    r->peak = fmax(r->peak, r->held + bytes);
}

/* Follows convert_number, which goes by way of decimal text. Returns the factor's new size. */
static factor_size convert(rehearsal *r, factor_size x) {
    if (x.hex == r->hex)
        return x;
    double ratio = x.hex ? log10(16) : 1 / log10(16);
    factor_size y = {(size_t)ceil((double)x.digits * ratio), r->hex, x.uses};
    size_t length = x.hex ? y.digits : x.digits;
    double change = packed_bytes(y.digits, y.hex) - returned_bytes(x.digits, x.hex);
    if (x.hex)
        need(r, (double)length + fmax(change, (double)bigmul_z_get_str_scratch(length, 10)));
    else
        need(r, (double)length + fmax(0, change + (double)bigmul_z_set_str_scratch(length, 10)));
    r->held += returned_bytes(y.digits, y.hex) - returned_bytes(x.digits, x.hex);
    return y;
}

static size_t product_scratch(size_t a, size_t b, bool hex, bool square) {
    if (!hex)
        return square ? bigmul_decimal_sqr_scratch(a) : bigmul_decimal_mul_scratch(a, b);
    size_t an = (a + 15) / 16, bn = (b + 15) / 16;
    return square ? bigmul_n_sqr_scratch(an) : bigmul_n_mul_scratch(an, bn);
}

/* A product may have one digit fewer than its factors together, so an operand that is made of many
 * factors has a range of lengths. */
typedef struct {
    size_t fewest, most; /* digits */
    factor_size *factor; /* or NULL for a product */
} operand;

/* A shorter operand can have a plan that takes more, so both ends of the range are tried. */
static double scratch_of(const rehearsal *r, operand a, operand b) {
    bool square = a.factor && a.factor == b.factor;
    return fmax((double)product_scratch(a.fewest, b.fewest, r->hex, square),
                (double)product_scratch(a.most, b.most, r->hex, square));
}

/* Follows release_number: a factor is freed after its last use. */
static void release(rehearsal *r, operand x) {
    if (!x.factor || --x.factor->uses == 0)
        r->held -= returned_bytes(x.most, r->hex);
}

/* Follows multiply_factors. Only the major products count: any other needs less, even with the
 * scratch that is kept from those before it, than the major one above it. */
static operand multiply(rehearsal *r, size_t first, size_t end) {
    if (end - first == 1)
        return (operand){r->leaves[first]->digits, r->leaves[first]->digits, r->leaves[first]};
    size_t split = split_of(r->digits_before, first, end);
    operand a = multiply(r, first, split), b = multiply(r, split, end), product = {0, 0, NULL};
    if (a.most && b.most)
        product = (operand){a.fewest + b.fewest - 1, a.most + b.most, NULL};
    if (is_major_product(r->digits_before, r->leaf_count, first, end))
        need(r, packed_bytes(product.most, r->hex) + scratch_of(r, a, b));
    r->held += returned_bytes(product.most, r->hex);
    release(r, a);
    release(r, b);
    return product;
}

static void plant_tree(rehearsal *r, factor_size *factors, size_t count) {
    for (size_t i = 0; i < count; i++)
        r->leaf_count += factors[i].uses;
    r->leaves = resize(NULL, r->leaf_count, sizeof(factor_size *));
    size_t *before = r->digits_before = resize(NULL, r->leaf_count + 1, sizeof(size_t));
    before[0] = 0;
    for (size_t i = 0, leaf = 0; i < count; i++) {
        for (size_t use = 0; use < factors[i].uses; use++, leaf++) {
            r->leaves[leaf] = &factors[i];
            before[leaf + 1] = before[leaf] + (factors[i].digits ? factors[i].digits : 1);
        }
    }
}

/* Converts and multiplies. Returns the product's digits. */
static size_t rehearse(rehearsal *r, const size_list *sizes) {
    factor_size *factors = resize(NULL, sizes->count, sizeof *factors);
    for (size_t i = 0; i < sizes->count; i++)
        factors[i] = convert(r, sizes->items[i]);
    plant_tree(r, factors, sizes->count);
    size_t digits = r->leaf_count ? multiply(r, 0, r->leaf_count).most : 0;
    free(r->digits_before);
    free(r->leaves);
    free(factors);
    return digits;
}

bigmul_algorithm choose_lean_algorithm(bool is_wanted) {
    bigmul_algorithm usual = bigmul_get_algorithm();
    if (is_wanted && usual == BIGMUL_ALGORITHM_AUTO)
        bigmul_set_algorithm(BIGMUL_ALGORITHM_NTT);
    return usual;
}

double list_growth(const size_list *sizes, int base) {
    rehearsal r = {.hex = base == 16};
    rehearse(&r, sizes);
    return r.peak;
}

footprint readers_need(size_t readers) {
    double count = (double)readers;
    return (footprint){count * READER_BYTES, count * READER_BYTES + (count - 1) * STACK_MAPPED};
}

footprint spreading_need(size_t threads, bool listed) {
    double each = SPREAD_BLOCK + (listed ? HELPER_SCRATCH : 0), count = (double)threads;
    return (footprint){count * (each + STACK_TOUCHED), count * (each + STACK_MAPPED)};
}

size_t count_writers(size_t digits, size_t threads) {
    return (size_t)fmax(1,
                        fmin(fmin((double)threads, MAX_WRITERS), (double)digits / WRITER_DIGITS));
}

footprint job_growth(const options *o, const size_list *sizes) {
    rehearsal r = {.hex = o->base == 16};
    size_t digits = rehearse(&r, sizes);
    double work = fmax(packed_bytes(digits, r.hex), r.peak / 16);
    double helpers = fmin((double)o->threads - 1, floor(work / THREAD_WORK));
    size_t writers = count_writers(digits, o->threads);
    need(&r, (r.hex ? (double)digits : 0) + (double)(writers > 1 ? 2 * writers : 1) * WRITER_BYTES);
    double tables = fmin(LIBRARY_TABLES, 16 * work);
    return (footprint){r.peak + PROGRAM_GROWTH + helpers * STACK_TOUCHED + tables,
                       r.peak + PROGRAM_GROWTH + helpers * STACK_MAPPED};
}

/* Each helper then keeps scratch of its own. It takes four factors to have two such products. */
footprint growth_if_spread(const options *o, const size_list *sizes, footprint growth) {
    double factors = 0;
    for (size_t i = 0; i < sizes->count; i++)
        factors += (double)sizes->items[i].uses;
    double more = fmin((double)o->threads - 1, fmax(0, factors - 3)) *
                  fmin(HELPER_SCRATCH, growth.resident / 4);
    return (footprint){growth.resident + more, growth.mapped + more};
}

/* One more thread reads and writes. */
footprint disk_overhead(int base, size_t threads) {
    bool has_limbs = base == 16 || bigmul_get_algorithm() == BIGMUL_ALGORITHM_FFT;
    return (footprint){PROGRAM_GROWTH + (double)threads * 2 * STACK_TOUCHED +
                           has_limbs * LIBRARY_TABLES,
                       PROGRAM_GROWTH + (double)threads * STACK_MAPPED};
}

size_t writers_within(double bytes, size_t threads) {
    return (size_t)fmax(1, fmin((double)threads, bytes / (2 * WRITER_BYTES + STACK_MAPPED)));
}

bool surely_fits(const options *o, const budget *b, double bytes) {
    enum { MOST_PER_BYTE = 32, MOST_BESIDE = 64 << 20 };
    return room_beyond(b, disk_overhead(o->base, 3 * o->threads)) >
           MOST_BESIDE + MOST_PER_BYTE * bytes;
}

/* A guess that is too short costs a second refusal, so the factors count a little more than their
 * digits. A hexadecimal one is held as text too while it is read. */
footprint guessed_need(const options *o, const size_list *sizes, size_t readers) {
    double stored = PROGRAM_GROWTH, hex_text = 0, longest = 0;
    for (const factor_size *x = sizes->items; x < sizes->items + sizes->count; x++) {
        stored += 1.02 * stored_bytes(*x);
        hex_text += x->hex ? 1.02 * (double)x->digits : 0;
        longest = fmax(longest, 1.02 * (double)x->digits);
    }
    hex_text = fmin(hex_text, (double)readers * longest);
    footprint buffers = readers_need(readers), growth = job_growth(o, sizes);
    return (footprint){stored + fmax(hex_text + buffers.resident, growth.resident),
                       stored + fmax(hex_text + buffers.mapped, growth.mapped) +
                           (buffers.mapped - buffers.resident)};
}
