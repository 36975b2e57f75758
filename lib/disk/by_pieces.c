/* A long operand times one that fits in memory.
 *
 * Line k of the result is the low part of piece k times the short operand, plus the high part of
 * the same for piece k - 1, plus a carry of 0 or 1. Only that carry is recorded; a job that goes on
 * multiplies the piece before once more. */
#include "disk/by_pieces.h"

#include "limbs/basic.h"
#include "runtime/memory.h"
#include "runtime/progress.h"

NEVER_INLINE bigmul_status mul_words(const radix *kind, uint64_t *r, span a, span b) {
    if (!is_decimal(kind))
        return bigmul_n_mul(r, a.at, a.length, b.at, b.length);
    if (a.length < b.length)
        return mul_words(kind, r, b, a);
    product_plan p;
    bigmul_disk_plan_decimal(&p, a.length, b.length);
    return bigmul_run_product(&p, r, a, b);
}

/* Memory that is not kept for later, as the limit has no room for that. */
#define LOCAL_WORDS(name, n)                                                                       \
    RELEASED_BY(free_words) uint64_t *(name) = bigmul_allocate((n) * sizeof(uint64_t));            \
    if (!(name))                                                                                   \
    return BIGMUL_OUT_OF_MEMORY

static void free_words(uint64_t **words) {
    bigmul_free(*words);
}

/* The words of a node that is no longer than a piece. */
static bigmul_status evaluate(const disk_task *task, tree_node node, uint64_t *words) {
    if (is_leaf(node)) {
        const disk_number factor = factor_of(&task->job->tree, task->job->factors, node);
        return bigmul_number_read(&factor, 0, words, factor.words);
    }
    const tree_product p = bigmul_tree_split(&task->job->tree, node);
    size_t an = p.sizes.words[0], bn = p.sizes.words[1];
    LOCAL_WORDS(a, an + bn);
    TRY(evaluate(task, p.operands[0], a));
    TRY(evaluate(task, p.operands[1], a + an));
    bigmul_status status = mul_words(p.sizes.radix, words, (span){a, an}, (span){a + an, bn});
    bigmul_release_memory();
    return status;
}

typedef struct {
    disk_task *task;
    size_t piece, an, bn;
    uint64_t *a, *b, *products[2];
} pieces;

/* products[k % 2] <- piece k times b, on piece + bn words. */
static bigmul_status multiply_piece(const pieces *p, size_t k) {
    const disk_number *stored = &p->task->operands[0];
    size_t first = k * p->piece, n = min_size(p->piece, p->an - min_size(p->an, first));
    uint64_t *r = p->products[k % 2];
    n_zero(r, p->piece + p->bn);
    if (!n)
        return BIGMUL_OK;
    if (n < p->piece) /* it has a plan of its own */
        bigmul_release_memory();
    if (stored->file.fd >= 0) {
        TRY(bigmul_number_read(stored, first, p->a, n));
        bigmul_number_expect(stored, first + n, n);
    }
    return mul_words(p->task->product->sizes.radix, r, (span){p->a, n}, (span){p->b, p->bn});
}

static bigmul_status write_line(const pieces *p, size_t k, size_t lines) {
    PROGRESS_PART(k, k + 1, lines);
    disk_task *task = p->task;
    const radix *kind = task->product->sizes.radix;
    uint64_t *r = p->products[k % 2], *carry = task->overflow;
    TRY(multiply_piece(p, k));
    *carry = bigmul_n_add_at(kind->words, r, p->piece, 0, carry, 1);
    if (k)
        *carry += bigmul_n_add_at(kind->words, r, p->piece, 0, p->products[(k - 1) % 2] + p->piece,
                                  p->bn);
    size_t words = min_size(p->piece, p->an + p->bn - k * p->piece);
    TRY(bigmul_writer_append(&task->job->writer, r, words));
    TRY(bigmul_task_end_line(task, k + 1, lines, (task_part){k + 1, lines}));
    return bigmul_report_progress(1, 1);
}

static bigmul_status load_operands(const pieces *p, size_t line, size_t lines) {
    PROGRESS_PART(line, line, lines);
    const disk_task *task = p->task;
    TRY(evaluate(task, task->product->operands[1], p->b));
    if (task->operands[0].file.fd < 0)
        TRY(evaluate(task, task->product->operands[0], p->a));
    return line ? multiply_piece(p, line - 1) : BIGMUL_OK;
}

bigmul_status bigmul_disk_by_pieces(disk_task *task) {
    size_t an = task->product->sizes.words[0], bn = task->product->sizes.words[1];
    size_t piece = min_size(task->job->record.limits.piece, an);
    size_t line, lines = ceil_div(an + bn, piece);
    LOCAL_WORDS(a, 3 * (piece + bn));
    const pieces p = {task, piece, an, bn, a, a + piece, {a + piece + bn, a + 2 * (piece + bn)}};
    TRY(bigmul_task_begin_result(task, &line));
    TRY(load_operands(&p, line, lines));
    for (; line < lines; line++)
        TRY(write_line(&p, line, lines));
    return BIGMUL_OK;
}
