/* The bigmul-mpi command: every rank reads, multiplies, checks and writes its own share. */
#include "bar.h"
#include "messages.h"
#include "output/output.h"
#include "parts_in.h"
#include "parts_out.h"
#include "plan/estimate.h"
#include "product/number.h"
#include "statistics.h"

#include <math.h>
#include <stdlib.h>
#include <unistd.h>

static const char PURPOSE[] =
    "Print the exact product of two numbers, which the ranks of an MPI job share.\n"
    "Each file has a sign or none, decimal digits with a point or none, and a line end or none.\n"
    "With --base 16, both are hexadecimal instead. All ranks must see the same files.\n"
    "\n"
    "Example:\n"
    "  mpirun -n 16 --bind-to none bigmul-mpi a.txt b.txt -o c.txt\n"
    "\n"
    "The threads and the memory are those of each rank.\n";

/* The first rank goes first, so that the help is printed only once. */
static options agree_on_options(int argc, char **argv) {
    if (ranks.own > 0)
        meet();
    options o = parse_options(argc, argv);
    if (o.file_count != 2)
        quit(EXIT_USAGE, "this takes two factors; bigmul takes any number");
    if (o.form.listed || o.scratch)
        quit(EXIT_USAGE, "--list and --scratch are only for bigmul");
    if (bigmul_get_algorithm() != BIGMUL_ALGORITHM_AUTO &&
        bigmul_get_algorithm() != BIGMUL_ALGORITHM_NTT)
        quit(EXIT_USAGE, "the ranks can use only the algorithm ntt");
    if (ranks.own == 0)
        meet();
    size_t cores = (size_t)sysconf(_SC_NPROCESSORS_ONLN) / ranks.on_this_machine;
    if (!o.threads_given && o.threads > cores)
        o.threads = cores ? cores : 1;
    o.threads = ranks.may_have_threads ? o.threads : 1;
    bigmul_set_threads(o.threads);
    return o;
}

/* Returns the estimate of a rank's peak. The ranks of a machine share its free memory. */
static double require_memory(const options *o, const number_file files[2], bool square) {
    budget b = find_budget(o->memory);
    if (o->memory == 0) {
        memory_limit *limit = &b.limits[MEMORY_RESIDENT];
        double own = b.at_start.of[MEMORY_RESIDENT];
        limit->bytes = own + (limit->bytes - own) / (double)ranks.on_this_machine;
        limit->source = ranks.on_this_machine > 1 ? "its share of the free memory" : limit->source;
    }
    size_t an = words_in_file(&files[0]), bn = words_in_file(&files[1]);
    bigmul_words kind = kind_of(files[0].notation);
    size_t scratch = square ? bigmul_cluster_sqr_scratch(an, kind, ranks.count)
                            : bigmul_cluster_mul_scratch(an, bn, kind, ranks.count);
    check(scratch == SIZE_MAX ? BIGMUL_TOO_LARGE : BIGMUL_OK, "multiplying");
    double words = ceil((double)(2 * an + (square ? 1 : 2) * bn) / (double)ranks.count);
    footprint growth = disk_overhead(o->base, o->threads);
    growth.resident += (double)scratch + sizeof(uint64_t) * words;
    growth.mapped += (double)scratch + sizeof(uint64_t) * words;
    const usage need = usage_after(find_usage((footprint){0, 0}), growth);
    const shortfall lack = compare_need(&b, need, EXACTLY);
    if (lack.bytes > 0)
        refuse_job(lack, "; this is for each rank, so use more machines");
    meet();
    return need.of[MEMORY_RESIDENT];
}

static int report(void *unused, double fraction) {
    (void)unused;
    show_progress("multiplying", fraction);
    return told_to_stop();
}

static share multiply(const share *a, const share *b) {
    const notation n = {a->notation.negative != b->notation.negative, a->notation.hex,
                        a->notation.places + b->notation.places};
    share r = new_share(n, a->length + b->length);
    meet();
    bigmul_set_progress(report, NULL);
    bigmul_status status =
        a == b ? bigmul_cluster_sqr(r.words, a->words, a->length, kind_of(n), &network)
               : bigmul_cluster_mul(r.words, a->words, a->length, b->words, b->length, kind_of(n),
                                    &network);
    bigmul_set_progress(NULL, NULL);
    bigmul_release_memory();
    check(status, "multiplying");
    return r;
}

/* Returns the product, which has been checked. */
static share read_and_multiply(const options *o, number_file files[2], statistics *s) {
    share factors[2];
    uint64_t residues[2];
    size_t last = is_same_on_all_ranks(&files[0], &files[1]) ? 0 : 1;
    s->estimate = require_memory(o, files, last == 0);
    for (size_t i = 0; i <= last; i++) {
        factors[i] = read_share(&files[i]);
        residues[i] = residue_of_shares(&factors[i]);
    }
    s->read = seconds_now();
    share product = multiply(&factors[0], &factors[last]);
    for (size_t i = 0; i <= last; i++)
        free(factors[i].words);
    s->multiplied = seconds_now();
    if (residue_of_shares(&product) != (double_word)residues[0] * residues[last] % CHECK_PRIME)
        fail_check();
    s->checked = seconds_now();
    return product;
}

/* The receipt (files/receipt.h) stays until MPI has ended. */
static _Noreturn void succeed(void) {
    atexit(end_output);
    leave(EXIT_SUCCESS);
}

int main(int argc, char **argv) {
    this_program = (program){"bigmul-mpi", "FILE FILE", PURPOSE, NULL};
    start_ranks(&argc, &argv);
    const options o = agree_on_options(argc, argv);
    statistics s = {.factors = 2, .algorithm = BIGMUL_ALGORITHM_NTT, .start = seconds_now()};
    if (!o.quiet && ranks.own == 0)
        enable_progress();
    prepare_shared_output(o.output, o.quiet);
    number_file files[2];
    for (size_t i = 0; i < 2; i++) {
        files[i] = open_number_file(o.files[i], &o);
        note_input(files[i].path, &files[i].info);
    }
    bool has_receipt = find_receipt(&o); /* only the first rank looks */
    for (size_t i = 0; i < 2; i++)
        note_whole_input(files[i].path, files[i].fd, &files[i].info, 1);
    if (has_receipt)
        require_same_job();
    if (largest_of_all(has_receipt))
        succeed();

    share product = read_and_multiply(&o, files, &s);
    size_t digits = digits_of_shares(&product);
    write_shares(&product, digits, o.wrap);
    free(product.words);
    end_progress();
    s.written = seconds_now();
    s.digits = digits;
    s.peak = (double)largest_of_all((size_t)peak_memory());
    if (o.stats && ranks.own == 0) {
        print_statistics(&s);
        fprintf(stderr, "ranks:           %zu\n", ranks.count);
    }
    succeed();
}
