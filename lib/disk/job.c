/* Planning a job, resuming it and multiplying. */
#include "disk/by_pieces.h"
#include "disk/by_tiles.h"
#include "disk/digits.h"
#include "files/checksum.h"
#include "files/system.h"
#include "runtime/memory.h"
#include "runtime/progress.h"
#include "runtime/settings.h"

#include <stdio.h>

static bigmul_status open_files(bigmul_disk *job, const char *directory, const char *name) {
    TRY(bigmul_folder_open(&job->folder, directory, &job->traffic));
    snprintf(job->folder.name, sizeof job->folder.name, "%s", name ? name : "");
    if (name)
        bigmul_folder_name(&job->folder, mix_in_text(0, name));
    job->factors =
        (disk_file){bigmul_open_nameless(job->folder.directory), .traffic = &job->traffic};
    return job->factors.fd >= 0 ? BIGMUL_OK : bigmul_disk_failure(&job->traffic);
}

bigmul_status bigmul_disk_open(bigmul_disk **result, const char *directory, const char *name,
                               int base) {
    if (base != 10 && base != 16)
        return BIGMUL_BAD_ARGUMENT;
    bigmul_disk *job = bigmul_allocate(sizeof *job);
    if (!job)
        return BIGMUL_OUT_OF_MEMORY;
    memset(job, 0, sizeof *job);
    job->factors = job->product.file = NO_FILE;
    job->tree.radix = bigmul_tiled_radix(base != 16);
    bigmul_status status = with_errno(job, open_files(job, directory, name));
    if (status != BIGMUL_OK) {
        bigmul_disk_close(job, true);
        return status;
    }
    bigmul_disk_begin_factor(job);
    *result = job;
    return BIGMUL_OK;
}

void bigmul_disk_close(bigmul_disk *job, bool keep) {
    if (!job)
        return;
    int error = errno;
    if (!job->product.descending) /* or else it is the only factor */
        bigmul_file_close(&job->product.file);
    bigmul_file_close(&job->factors);
    bigmul_folder_close(&job->folder, keep ? KEEP_WORK : REMOVE_WORK);
    bigmul_free(job->tree.leaves);
    bigmul_free(job);
    errno = error;
}

static void forget_work(bigmul_disk *job) {
    job->record = (journal_record){.identity = job->record.identity, .limits = job->record.limits};
    job->has_other_work = true;
}

static bigmul_status delete_other_work(bigmul_disk *job) {
    TRY(job->has_other_work ? bigmul_folder_empty(&job->folder) : BIGMUL_OK);
    job->has_other_work = false;
    return BIGMUL_OK;
}

/* What the job and its factors hold comes out of the limit first. */
static size_t memory_for_products(const factor_tree *tree, size_t memory) {
    return memory - min_size(memory, sizeof(bigmul_disk) + 2 * tree->count * sizeof(tree_leaf));
}

static void restore_threads(const size_t *threads) {
    current_settings()->threads = *threads;
}

/* Each thread takes some memory, so earlier work may have room for only a part of them. */
static bigmul_disk_start judge(bigmul_disk *job, uint64_t identity, size_t memory) {
    const journal_record *earlier = &job->record;
    if (!earlier->serial)
        return BIGMUL_DISK_NEW;
    RELEASED_BY(restore_threads) __attribute__((unused)) const size_t all = bigmul_get_threads();
    for (size_t threads = job->threads; threads; threads -= ceil_div(threads, 4)) {
        current_settings()->threads = threads;
        if (earlier->identity != identity ||
            bigmul_tree_needs(&job->tree, &earlier->limits, earlier->next.product, &job->needs) !=
                BIGMUL_OK)
            return BIGMUL_DISK_OUTDATED;
        job->earlier_memory = job->needs.memory + (memory - job->memory);
        if (job->needs.memory <= job->memory) {
            job->threads = threads;
            return BIGMUL_DISK_RESUMED;
        }
    }
    return BIGMUL_DISK_CRAMPED;
}

static size_t worth_of_journal(disk_file journal, const void *identity) {
    journal_record record;
    bool usable = bigmul_journal_read(journal, &record) == BIGMUL_OK && record.serial &&
                  record.identity == *(const uint64_t *)identity;
    return usable ? record.percent + 1 : 0;
}

static bigmul_status plan(bigmul_disk *job, size_t memory, const char *options) {
    journal_record *record = &job->record;
    uint64_t identity = mix_in_text(mix_in(job->digest, is_decimal(job->tree.radix)), options);
    if (job->has_zero)
        job->tree.count = 0;

    if (!job->folder.slots)
        bigmul_folder_name(&job->folder, job->digest);
    if (job->folder.journal.fd < 0)
        TRY(bigmul_folder_take(&job->folder, worth_of_journal, &identity));
    job->has_other_work = false;
    job->memory = memory_for_products(&job->tree, memory);
    job->threads = min_size(bigmul_get_threads(), MAX_THREADS);
    bigmul_status status = bigmul_journal_read(job->folder.journal, record);
    if (status != BIGMUL_DAMAGED)
        TRY(status);
    job->start = status == BIGMUL_OK ? judge(job, identity, memory) : BIGMUL_DISK_UNREADABLE;
    record->identity = identity;
    if (job->start != BIGMUL_DISK_RESUMED) {
        forget_work(job);
        TRY(bigmul_tree_plan(&job->tree, job->memory, &record->limits, &job->needs));
    }
    if (job->needs.space > bigmul_disk_get(job, BIGMUL_DISK_ROOM)) {
        errno = ENOSPC;
        return bigmul_disk_failure(&job->traffic);
    }
    job->phase = JOB_PLANNED;
    return BIGMUL_OK;
}

bigmul_status bigmul_disk_plan(bigmul_disk *job, size_t memory, const char *options) {
    bool has_factors = job->tree.count || job->has_zero;
    bool is_cramped = job->start == BIGMUL_DISK_CRAMPED && job->has_other_work;
    if ((job->phase != JOB_READING && !is_cramped) || !has_factors || job->writer.number.words ||
        job->partial_digits)
        return BIGMUL_BAD_ARGUMENT;
    return or_fail(job, plan(job, memory, options));
}

/* Leaves it without a file if it is to be made in memory. */
static bigmul_status open_node(const bigmul_disk *job, tree_node node, bool stored,
                               disk_number *x) {
    *x = is_leaf(node) ? factor_of(&job->tree, job->factors, node)
                       : (disk_number){NO_FILE, .words = words_of_node(&job->tree, node)};
    if (is_leaf(node) || !stored)
        return BIGMUL_OK;
    return bigmul_folder_file(&job->folder, bigmul_tree_split(&job->tree, node).id, FILE_OF_WORDS,
                              job->record.identity, &x->file);
}

static void end_task(disk_task *task) {
    for (size_t i = 0; i < 2; i++)
        if (!is_leaf(task->product->operands[i]))
            bigmul_file_close(&task->operands[i].file);
    bigmul_file_close(&task->result);
    bigmul_release_memory();
}

static bigmul_status run_task(bigmul_disk *job, const tree_product *p, size_t weight_before) {
    const disk_limits limits = job->record.limits;
    PROGRESS_PART(weight_before, weight_before + weight_of(p, &limits), job->needs.weight);
    RELEASED_BY(end_task)
    disk_task task = {
        job, p, weight_before, {{.file = NO_FILE}, {.file = NO_FILE}}, .result = NO_FILE};
    for (size_t i = 0; i < 2; i++)
        TRY(open_node(job, p->operands[i], is_stored(&job->tree, p->operands[i], &limits),
                      &task.operands[i]));
    return is_tiled(p, &limits) ? bigmul_disk_by_tiles(&task) : bigmul_disk_by_pieces(&task);
}

static bigmul_algorithm algorithm_of(const tree_product *p, const disk_limits *limits) {
    size_t an = min_size(p->sizes.words[0], limits->piece), bn = p->sizes.words[1];
    return is_tiled(p, limits) || is_decimal(p->sizes.radix) ? BIGMUL_ALGORITHM_NTT
                                                             : bigmul_n_algorithm(an, bn);
}

typedef struct {
    bigmul_disk *job;
    size_t products, weight; /* that have been passed */
} tree_cursor;

/* A product that is already done may still have files that a crash kept it from deleting. */
static bigmul_status make_product(void *context, const tree_product *p) {
    tree_cursor *c = context;
    bigmul_disk *job = c->job;
    const disk_limits *limits = &job->record.limits;
    if (c->products++ == job->record.next.product)
        TRY(run_task(job, p, c->weight));
    c->weight += weight_of(p, limits);
    bigmul_folder_delete(&job->folder, p->id, MATRIX_RUNS);
    for (size_t i = 0; i < 2; i++)
        if (is_stored(&job->tree, p->operands[i], limits))
            bigmul_folder_delete(&job->folder, bigmul_tree_split(&job->tree, p->operands[i]).id,
                                 FILE_OF_WORDS);
    job->algorithm = algorithm_of(p, limits);
    return BIGMUL_OK;
}

/* Reads the first words of the product, so that damage shows before any digit is given out. */
static bigmul_status read_through(const disk_number *x, size_t words) {
    for (size_t at = 0; at < words; at += BLOCKS_AT_ONCE / 2 * BLOCK_WORDS) {
        uint64_t part[BLOCKS_AT_ONCE / 2 * BLOCK_WORDS];
        TRY(bigmul_number_read(x, at, part, sizeof part / sizeof *part));
        TRY(note_work(sizeof part));
    }
    return BIGMUL_OK;
}

/* The words of the product that an earlier call or job wrote. */
static size_t words_from_before(const bigmul_disk *job) {
    const journal_record *record = &job->record;
    if (job->needs.products && record->next.product == job->needs.products)
        return words_of_node(&job->tree, root_of(&job->tree));
    return record->next.product + 1 == job->needs.products ? record->tail.words : 0;
}

static bigmul_status multiply(bigmul_disk *job) {
    TRY(delete_other_work(job));
    if (job->has_zero)
        return BIGMUL_OK;
    RELEASED_BY(restore_threads)
    __attribute__((unused)) const size_t threads = bigmul_get_threads();
    current_settings()->threads = min_size(threads, job->threads);
    size_t earlier = words_from_before(job);
    tree_cursor cursor = {job, 0, 0};
    bigmul_release_memory();
    TRY(bigmul_tree_walk(&job->tree, &job->record.limits, make_product, &cursor));
    TRY(open_node(job, root_of(&job->tree), true, &job->product));
    TRY(read_through(&job->product, earlier));
    TRY(bigmul_disk_measure(job));
    if (job->tree.count > 1)
        bigmul_file_close(&job->factors);
    return BIGMUL_OK;
}

bigmul_status bigmul_disk_multiply(bigmul_disk *job) {
    if (job->phase != JOB_PLANNED || bigmul_get_algorithm() == BIGMUL_ALGORITHM_OPENCL)
        return BIGMUL_BAD_ARGUMENT;
    bigmul_status status = multiply(job);
    if (status == BIGMUL_OK)
        job->phase = JOB_MULTIPLIED;
    else if (!job->product.descending)
        bigmul_file_close(&job->product.file);
    if (status == BIGMUL_DAMAGED || status == BIGMUL_CHECK_FAILED) {
        forget_work(job);
        TRY(or_fail(job, delete_other_work(job)));
    }
    return with_errno(job, status);
}

size_t bigmul_disk_get(const bigmul_disk *job, bigmul_disk_figure figure) {
    size_t room;
    switch (figure) {
    case BIGMUL_DISK_LENGTH:
        return job->length;
    case BIGMUL_DISK_START:
        return job->start;
    case BIGMUL_DISK_PERCENT_DONE:
        return job->record.percent;
    case BIGMUL_DISK_ALGORITHM:
        return job->algorithm;
    case BIGMUL_DISK_SPACE:
        return job->needs.space;
    case BIGMUL_DISK_ROOM:
        room = bigmul_folder_room(&job->folder);
        return room + min_size(job->factors.fd >= 0 ? job->tree.bytes : 0, SIZE_MAX - room);
    case BIGMUL_DISK_BYTES_READ:
        return job->traffic.read;
    case BIGMUL_DISK_BYTES_WRITTEN:
        return job->traffic.written;
    case BIGMUL_DISK_EARLIER_MEMORY:
        return job->earlier_memory;
    case BIGMUL_DISK_REPAIRS:
        return job->repairs;
    case BIGMUL_DISK_EARLIER_BYTES:
        return bigmul_folder_idle_bytes(&job->folder);
    }
    return 0;
}

void bigmul_disk_list_others(const bigmul_disk *job, bigmul_disk_other_fn *visit, void *context) {
    bigmul_folder_list_others(&job->folder, visit, context);
}

size_t bigmul_disk_space(int base, const size_t *digits, const size_t *uses, size_t count,
                         size_t memory) {
    factor_tree tree = {.radix = bigmul_tiled_radix(base != 16)};
    bool sound = base == 10 || base == 16;
    for (size_t i = 0; sound && i < count; i++) {
        size_t words = (max_size(digits[i], 1) - 1) / digits_per_word(tree.radix) + 1;
        sound = uses[i] && bigmul_tree_add(&tree, words, 0, uses[i]) == BIGMUL_OK;
    }
    disk_limits limits;
    tree_needs needs;
    sound = sound && bigmul_tree_plan(&tree, memory_for_products(&tree, memory), &limits, &needs) ==
                         BIGMUL_OK;
    bigmul_free(tree.leaves);
    return sound ? needs.space : SIZE_MAX;
}
