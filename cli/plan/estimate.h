/* How much memory a job will take. The estimate goes through the job's steps on paper: converting
 * each factor, multiplying by the tree, and writing. The library says what scratch each one needs,
 * under the calling thread's settings. */
#ifndef CLI_PLAN_ESTIMATE_H
#define CLI_PLAN_ESTIMATE_H

#include "budget.h"
#include "options.h"

#include <bigmul.h>

/* A factor of this many digits goes to the disk as it is read, and so cannot change its base. */
enum { LONG_FACTOR = 400000 };

/* Makes malloc behave as the estimate assumes: a large block is mapped on its own, and goes back to
 * the system when it is freed. A small one comes from the heap, which may never shrink. */
void configure_allocator(void);

typedef struct {
    size_t digits; /* 0 for the number 0 */
    bool hex;
    size_t uses; /* in the product, side by side */
} factor_size;

typedef struct {
    factor_size *items;
    size_t count, room;
    bool of_plain_lists; /* which seem to have short lines in the product's base */
} size_list;

void add_size(size_list *list, factor_size size);

/* What that many digits take, packed. */
static inline double packed_bytes(size_t digits, bool hex) {
    return hex ? (double)digits / 2 : (double)digits * 8 / 18;
}

/* What a factor takes, with its records and malloc's. */
double stored_bytes(factor_size size);

enum {
    /* Reading is bound by the memory and the disk long before this. */
    MAX_READERS = 16,
    SPREAD_BLOCK = 768 << 10 /* bytes that are read at once for each thread that shares an input */
};

/* The buffers and stacks of that many threads that read an input each, and what it adds if that
 * many share inputs. */
footprint readers_need(size_t readers);
footprint spreading_need(size_t threads, bool listed);

/* The most that converting and multiplying adds to the memory of the factors themselves. */
double list_growth(const size_list *sizes, int base);

/* The same for the whole job, which also writes the product. */
footprint job_growth(const options *o, const size_list *sizes);

/* The same if the tree's lower products run side by side. */
footprint growth_if_spread(const options *o, const size_list *sizes, footprint growth);

/* What a job on the disk adds to the process while it multiplies, beside the library's buffers. */
footprint disk_overhead(int base, size_t threads);

/* The threads that write a product of that many digits, and that can with that much memory. */
size_t count_writers(size_t digits, size_t threads);
size_t writers_within(double bytes, size_t threads);

/* What the files seem to hold. */
typedef struct {
    size_list sizes;
    certainty basis;
} job_guess;

/* Whether a job fits whatever its files hold, if they have that many bytes. */
bool surely_fits(const options *o, const budget *b, double bytes);

/* All that the job adds to the process, for factors that so many threads have yet to read. */
footprint guessed_need(const options *o, const size_list *sizes, size_t readers);

/* With --scratch, memory counts for more than time, so short decimal factors are bundled by the NTT
 * and not the FFT. This sets it for the calling thread, and returns the algorithm to go back to. */
bigmul_algorithm choose_lean_algorithm(bool is_wanted);

#endif
