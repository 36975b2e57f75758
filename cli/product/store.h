/* The store owns the factors, and keeps the job within the limits on memory. It asks the plan at
 * three moments: on a guess before the files are read, at each claim while they are read, and for
 * the rest of the job once they have been. A job on the disk is planned once more, by its
 * medium. Each answer goes to make_room. */
#ifndef CLI_PRODUCT_STORE_H
#define CLI_PRODUCT_STORE_H

#include "factors.h"
#include "scratch.h"

#include <pthread.h>

/* One input's factors. Only the thread that reads that input touches it. */
typedef struct {
    struct store *store;
    size_t uses; /* of each factor in the product */
    factor_list factors;

    footprint claimed;
    double stored, unused_room; /* bytes in `factors`: their digits, and the room after those */
    double working;             /* bytes for converting and multiplying short factors */
} input_list;

typedef struct store {
    const options *options;
    budget budget;
    size_t readers, writers; /* threads */
    input_list *lists;
    size_t list_count;
    scratch disk;
    bool is_on_disk;
    bool spreads; /* the lower products of the tree run side by side */

    const job_guess *guess; /* until the factors' sizes are known */
    size_list sizes;
    pthread_mutex_t lock;
    footprint claimed;    /* by all readers together */
    double most_resident; /* that they claimed at one time */
    footprint growth;     /* that multiplying and writing in memory will add */

    number *product;
    char *product_hex;
} store;

void open_store(store *s, const options *o, size_t lists);
void close_store(store *s);

/* The only place that refuses a job for its memory, or moves it to the disk. Returns false if it
 * has moved it. */
bool make_room(store *s, shortfall lack);

/* The first moment, and the third. A job that may go to the disk must have only one reader. The
 * readers' records take that many bytes. */
void make_room_to_read(store *s, const job_guess *guess, size_t readers, size_t bytes);
void make_room_to_multiply(store *s);

/* After the first: the threads that may share the work on each input, if those have that many
 * bytes. That takes memory, which is claimed only where there is plenty. */
size_t spread_reading(store *s, double bytes);

/* The second: a reader is about to hold its list, and `more`. The sum of all claims is checked, so
 * no order of the threads can run out of memory. Returns as make_room does. */
bool claim(input_list *own, footprint more);

/* Round converting and multiplying short factors. */
void claim_work_on(input_list *own, const factor_list *list);
void end_work(input_list *own);

void keep_factor(input_list *own, number *x);

/* The job's peak of resident bytes, if the process grows by that much from now. */
double peak_after(const store *s, footprint growth);

#endif
