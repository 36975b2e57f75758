#include "store.h"

#include "files/system.h"
#include "messages.h"
#include "plan/disk_needs.h"

#include <math.h>
#include <stdlib.h>

void open_store(store *s, const options *o, size_t lists) {
    *s = (store){o,
                 .writers = o->threads,
                 .lists = resize(NULL, lists, sizeof(input_list)),
                 .list_count = lists,
                 .disk = open_scratch(o),
                 .lock = PTHREAD_MUTEX_INITIALIZER};
    for (size_t i = 0; i < lists; i++)
        s->lists[i] = (input_list){.store = s};
    s->budget = find_budget(o->memory);
}

void close_store(store *s) {
    close_scratch(&s->disk);
    if (s->product)
        release_number(s->product);
    for (size_t i = 0; i < s->list_count; i++)
        free(s->lists[i].factors.items);
    free(s->product_hex);
    free(s->sizes.items);
    free(s->lists);
}

/* Returns the sum of all claims. */
static footprint change_claim(input_list *own, footprint more) {
    store *s = own->store;
    double kept = own->stored + own->working;
    const footprint wanted = {kept + more.resident, kept + own->unused_room + more.mapped};
    pthread_mutex_lock(&s->lock);
    s->claimed.resident += wanted.resident - own->claimed.resident;
    s->claimed.mapped += wanted.mapped - own->claimed.mapped;
    s->most_resident = fmax(s->most_resident, s->claimed.resident);
    const footprint sum = s->claimed;
    pthread_mutex_unlock(&s->lock);
    own->claimed = wanted;
    return sum;
}

static shortfall compare_claims(const store *s, footprint sum) {
    return compare_need(&s->budget, usage_after(s->budget.at_start, sum), AT_LEAST);
}

/* Short factors that have not been added to the list, and the number being read, follow in their
 * turn. So the order on the disk does not depend on when this is called. */
static void empty_onto_disk(input_list *own) {
    for (size_t i = 0; i < own->factors.count; i++)
        spill_number(&own->store->disk, own->factors.items[i], own->uses);
    own->factors.count = 0;
    own->stored = own->unused_room = 0;
    change_claim(own, (footprint){0, 0});
}

/* Very little memory makes for more space, but how little there will be is not known yet. */
static void move_to_disk(store *s, shortfall lack) {
    const job_guess *guess = s->guess;
    s->is_on_disk = true;
    if (!s->options->quiet && bigmul_is_in_memory(s->options->scratch))
        say("%s: this is a tmpfs, so its files take memory too, and do not survive a restart",
            s->options->scratch);
    if (guess && guess->sizes.count)
        require_space(&s->disk, &guess->sizes, least_space(s->options, &s->budget, &guess->sizes),
                      (certainty){guess->basis.trust, lack.is_least});
    for (size_t i = 0; i < s->list_count; i++)
        empty_onto_disk(&s->lists[i]);
}

bool make_room(store *s, shortfall lack) {
    char buffer[ADVICE_BYTES];
    if (lack.bytes == 0)
        return true;
    if (!s->options->scratch)
        refuse_job(lack, advice_for(buffer, s->options, &s->budget, lack,
                                    s->guess ? &s->guess->sizes : &s->sizes));
    if (s->is_on_disk || s->readers > 1)
        refuse_job(lack, lack.advice ? lack.advice : ", even with --scratch");
    move_to_disk(s, lack);
    make_room(s, compare_claims(s, s->claimed));
    return false;
}

/* With --scratch there is one more set of buffers, for the disk. */
void make_room_to_read(store *s, const job_guess *guess, size_t readers, size_t bytes) {
    s->guess = guess;
    s->readers = readers;
    s->claimed = readers_need(readers + (s->options->scratch != NULL));
    s->claimed.resident += (double)bytes;
    s->claimed.mapped += (double)bytes;
    const footprint need = guessed_need(s->options, &guess->sizes, readers);
    make_room(s, compare_need(&s->budget, usage_after(s->budget.at_start, need), guess->basis));
    make_room(s, compare_claims(s, s->claimed));
}

/* With --scratch, the factors that a list makes must not depend on the threads. */
size_t spread_reading(store *s, double bytes) {
    enum { PLENTY = 8 }; /* times the need */
    const footprint each = spreading_need(1, s->options->form.listed);
    double threads = fmin(fmin((double)s->options->threads, bytes / SPREAD_BLOCK),
                          room_beyond(&s->budget, s->claimed) / PLENTY / each.mapped);
    if (s->options->scratch || threads < 2)
        return 1;
    const footprint need =
        spreading_need((size_t)threads + s->readers - 1, s->options->form.listed);
    s->claimed = (footprint){s->claimed.resident + need.resident, s->claimed.mapped + need.mapped};
    return (size_t)threads;
}

/* The system knows best what reading has left behind. */
void make_room_to_multiply(store *s) {
    s->sizes.of_plain_lists = s->guess->sizes.of_plain_lists;
    s->guess = NULL;
    for (const input_list *from = s->lists; from < s->lists + s->list_count; from++) {
        for (size_t k = 0; k < from->factors.count; k++) {
            from->factors.items[k]->users = from->uses;
            add_size(&s->sizes, size_of_number(from->factors.items[k]));
        }
    }
    s->growth = job_growth(s->options, &s->sizes);
    if (s->is_on_disk)
        return;
    const usage now = find_usage(s->claimed);
    const footprint spread = growth_if_spread(s->options, &s->sizes, s->growth);
    s->spreads = compare_need(&s->budget, usage_after(now, spread), EXACTLY).bytes == 0;
    s->growth = s->spreads ? spread : s->growth;
    make_room(s, compare_need(&s->budget, usage_after(now, s->growth), EXACTLY));
}

bool claim(input_list *own, footprint more) {
    return make_room(own->store, compare_claims(own->store, change_claim(own, more)));
}

/* The library keeps scratch of several sizes from one such step to the next, which twice the need
 * of one covers. */
void claim_work_on(input_list *own, const factor_list *list) {
    size_list sizes = {0};
    for (size_t i = 0; i < list->count; i++)
        add_size(&sizes, size_of_number(list->items[i]));
    own->working = fmax(own->working, 2 * list_growth(&sizes, own->store->options->base));
    free(sizes.items);
    claim(own, (footprint){0, 0});
}

void end_work(input_list *own) {
    if (own->working > 0)
        bigmul_release_memory();
    own->working = 0;
    claim(own, (footprint){0, 0});
}

/* A short factor that may go to the disk changes its base now, while there is memory for that. */
void keep_factor(input_list *own, number *x) {
    const options *o = own->store->options;
    if (o->scratch && number_digits(x) < LONG_FACTOR && !x->decimal != (o->base == 16)) {
        claim_work_on(own, &(factor_list){&x, 1, 1});
        convert_number(x, o->base);
    }
    add_factor(&own->factors, x);
    own->stored += stored_bytes(size_of_number(x));
    if (own->store->is_on_disk)
        empty_onto_disk(own);
    claim(own, (footprint){0, 0});
}

double peak_after(const store *s, footprint growth) {
    return fmax(s->budget.at_start.of[MEMORY_RESIDENT] + s->most_resident,
                usage_after(find_usage(s->claimed), growth).of[MEMORY_RESIDENT]);
}
