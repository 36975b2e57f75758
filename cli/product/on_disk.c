/* The medium of a job that does not fit in memory. The library checks the product as it makes it.
 */
#include "bar.h"
#include "medium.h"
#include "messages.h"
#include "plan/disk_needs.h"

static void tell_of_earlier_work(const scratch *s) {
    static const char *const causes[] = {[BIGMUL_DISK_OUTDATED] =
                                             "is for other inputs or another base",
                                         [BIGMUL_DISK_UNREADABLE] = "is damaged"};
    size_t start = bigmul_disk_get(s->job, BIGMUL_DISK_START);
    if (start == BIGMUL_DISK_RESUMED)
        say("%s: resuming the earlier work at %zu%%", s->options->scratch,
            bigmul_disk_get(s->job, BIGMUL_DISK_PERCENT_DONE));
    else if (start != BIGMUL_DISK_NEW)
        say("%s: the earlier work %s; starting afresh", s->options->scratch, causes[start]);
}

static double plan(store *s) {
    const options *o = s->options;
    scratch *disk = &s->disk;
    bigmul_release_memory();
    const usage now = find_usage(s->claimed), start = s->budget.at_start;
    const footprint taken = {now.of[MEMORY_RESIDENT] - start.of[MEMORY_RESIDENT],
                             now.of[MEMORY_MAPPED] - start.of[MEMORY_MAPPED]};
    disk_needs needs;
    bigmul_status status;
    bool is_cramped; /* fewer threads leave more of the memory for earlier work */
    size_t threads = o->threads;
    do {
        needs = needs_on_disk(o, &s->budget, taken, &disk->sizes, threads);
        make_room(s, needs.lack);
        bigmul_set_threads(needs.threads);
        status = bigmul_disk_plan(disk->job, (size_t)needs.memory, "");
        is_cramped = bigmul_disk_get(disk->job, BIGMUL_DISK_START) == BIGMUL_DISK_CRAMPED;
    } while (is_cramped && (threads = needs.threads * 3 / 4) > 0);
    s->writers = writers_within(needs.memory, needs.threads);

    if (!disk->is_named)
        tell_of_other_work(disk);
    if (is_cramped)
        make_room(s, lack_to_resume(
                         &needs, (double)bigmul_disk_get(disk->job, BIGMUL_DISK_EARLIER_MEMORY)));
    if (status == BIGMUL_OK || status == BIGMUL_DISK_FULL)
        require_space(disk, &disk->sizes, (double)bigmul_disk_get(disk->job, BIGMUL_DISK_SPACE),
                      EXACTLY);
    check_disk(disk, status, "planning");
    if (!o->quiet)
        tell_of_earlier_work(disk);
    footprint growth = disk_overhead(o->base, needs.threads);
    growth.resident += needs.memory;
    return peak_after(s, growth);
}

static int report(void *unused, double fraction) {
    (void)unused;
    show_progress("multiplying", fraction);
    return 0;
}

static void multiply(store *s, statistics *stats) {
    bigmul_disk *job = s->disk.job;
    bigmul_set_progress(report, NULL);
    bigmul_status status = bigmul_disk_multiply(job);
    if (status == BIGMUL_DAMAGED) {
        if (!s->options->quiet)
            say("%s: %s; starting afresh", s->options->scratch, bigmul_strerror(status));
        status = bigmul_disk_multiply(job);
    }
    bigmul_set_progress(NULL, NULL);
    check_disk(&s->disk, status, "multiplying");
    if (bigmul_disk_get(job, BIGMUL_DISK_REPAIRS) && !s->options->quiet)
        say("%s: %s; the work that depended on it was done again", s->options->scratch,
            bigmul_strerror(BIGMUL_DAMAGED));
    size_t algorithm = bigmul_disk_get(job, BIGMUL_DISK_ALGORITHM);
    stats->algorithm = algorithm ? (bigmul_algorithm)algorithm : stats->algorithm;
    stats->disk = job;
    stats->multiplied = stats->checked = seconds_now();
}

static void get_digits(void *context, char *to, size_t first, size_t n) {
    const scratch *disk = context;
    check_disk(disk, bigmul_disk_get_digits(to, disk->job, first, n), "writing");
}

static product_text give_digits(store *s) {
    const digit_source digits = {get_digits, &s->disk,
                                 bigmul_disk_get(s->disk.job, BIGMUL_DISK_LENGTH)};
    return text_of(digits, s->disk.notation, s->options->wrap);
}

const medium on_disk = {plan, multiply, give_digits};
