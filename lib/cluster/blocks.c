#include "cluster/rank.h"
#include "limbs/basic.h"

/* The parts of a strip's runs that lie within a block, one after another. */
typedef struct {
    const tiled_plan *plan;
    size_t strip, length; /* of a run, with its overflow if it has one */
    bigmul_block block;
    size_t next_row;
    size_t row, in_run, in_block, words; /* the present piece */
} piece_cursor;

static piece_cursor pieces_of(const rank_state *s, size_t strip, size_t overflow,
                              bigmul_block block) {
    size_t first_row = block.first / row_words(&s->plan);
    return (piece_cursor){&s->plan, strip, run_words(&s->plan, strip) + overflow, block,
                          .next_row = first_row - (first_row > 0)};
}

static bool next_piece(piece_cursor *p) {
    size_t block_end = p->block.first + p->block.count;
    for (size_t start; (start = run_start(p->plan, p->next_row, p->strip)) < block_end;) {
        size_t first = max_size(start, p->block.first),
               end = min_size(start + p->length, block_end);
        p->row = p->next_row++;
        if (first < end) {
            p->in_run = first - start;
            p->in_block = first - p->block.first;
            p->words = end - first;
            return true;
        }
    }
    return false;
}

static size_t count_words(piece_cursor p) {
    size_t words = 0;
    while (next_piece(&p))
        words += p.words;
    return words;
}

/* The blocks are in the order of the ranks, so their pieces arrive in the order of the runs. */
bigmul_status bigmul_cluster_gather_runs(rank_state *s, unsigned operand, size_t turn,
                                         uint64_t *runs) {
    size_t n = s->plan.product.words[operand], own_strip, strip;
    bool receives = line_in_turn(s, false, s->cluster->rank, turn, &own_strip);
    uint64_t *packed = s->pieces, *const first = runs;
    for (size_t rank = 0; rank < s->cluster->ranks; rank++) {
        bool is_self = rank == s->cluster->rank;
        size_t words = 0;
        if (line_in_turn(s, false, rank, turn, &strip))
            for (piece_cursor p = pieces_of(s, strip, 0, own_block(s, n)); next_piece(&p);
                 words += p.words)
                n_copy((is_self ? runs : packed) + words, s->operands[operand] + p.in_block,
                       p.words);
        s->sent[rank] = words_at(packed, words);
        packed += is_self ? 0 : words;
        words = receives ? count_words(pieces_of(s, own_strip, 0, block_of(s, n, rank))) : 0;
        s->received[rank] = words_at(runs, words);
        runs += words;
    }
    if (receives)
        n_zero(runs, operand_rows(&s->plan, operand) * run_words(&s->plan, own_strip) -
                         (size_t)(runs - first));
    return exchange_messages(s);
}

/* The words of a strip's runs, with their overflows, from the first that a block needs to the last.
 */
static bigmul_block stretch_of(piece_cursor p) {
    bigmul_block stretch = {0, 0};
    while (next_piece(&p)) {
        size_t at = p.row * p.length + p.in_run;
        stretch.first = stretch.count ? stretch.first : at;
        stretch.count = at + p.words - stretch.first;
    }
    return stretch;
}

static void place_stretch(rank_state *s, piece_cursor p, const uint64_t *stretch) {
    size_t first = stretch_of(p).first, run = p.length - OVERFLOW_WORDS;
    while (next_piece(&p)) {
        const uint64_t *from = stretch + (p.row * p.length + p.in_run - first);
        size_t n = min_size(p.words, run - min_size(run, p.in_run));
        n_copy(s->product + p.in_block, from, n);
        run_overflow *overflow = &s->overflows[s->overflow_count++];
        overflow->place = p.in_block + n;
        n_extend(overflow->words, OVERFLOW_WORDS, from + n, p.words - n);
    }
}

bigmul_status bigmul_cluster_scatter_runs(rank_state *s, size_t turn, uint64_t *runs) {
    size_t n = product_words(&s->plan.product), self = s->cluster->rank, own_strip, strip;
    bool sends = line_in_turn(s, false, self, turn, &own_strip);
    uint64_t *next = s->pieces;
    for (size_t rank = 0; rank < s->cluster->ranks; rank++) {
        bigmul_block out = {0, 0}, in = {0, 0};
        if (sends)
            out = stretch_of(pieces_of(s, own_strip, OVERFLOW_WORDS, block_of(s, n, rank)));
        if (rank != self && line_in_turn(s, false, rank, turn, &strip))
            in = stretch_of(pieces_of(s, strip, OVERFLOW_WORDS, own_block(s, n)));
        s->sent[rank] = words_at(runs + out.first, out.count);
        s->received[rank] = words_at(next, in.count);
        next += in.count;
    }
    TRY(exchange_messages(s));
    for (size_t rank = 0; rank < s->cluster->ranks; rank++)
        if (line_in_turn(s, false, rank, turn, &strip))
            place_stretch(s, pieces_of(s, strip, OVERFLOW_WORDS, own_block(s, n)),
                          (rank == self ? s->sent : s->received)[rank].bytes);
    return BIGMUL_OK;
}

/* The most that can be added to a block before it overflows; UINT64_MAX if that is a word or more.
 */
static uint64_t room_in(word_system system, const uint64_t *words, size_t n) {
    for (size_t i = 1; i < n; i++)
        if (words[i] != system.base - 1)
            return UINT64_MAX;
    return n ? system.base - 1 - words[0] : UINT64_MAX;
}

/* Each rank tells those above it what it carries out, and what it can take in without carrying one
 * more. So each finds its own carry at once, even if that has run through all the ranks below. A
 * carry counts pieces, and so is far less than a word; empty blocks come last, and get none. */
bigmul_status bigmul_cluster_carry(rank_state *s) {
    const word_system system = s->plan.product.radix->words;
    size_t self = s->cluster->rank, n = own_block(s, product_words(&s->plan.product)).count;
    uint64_t own[2] = {0}, carry = 0;
    /* Nothing is negative, so however far one carry runs, all of them take linear time. */
    for (const run_overflow *o = s->overflows; o < s->overflows + s->overflow_count; o++)
        own[0] += bigmul_n_add_at(system, s->product, n, o->place, o->words, OVERFLOW_WORDS);
    own[1] = room_in(system, s->product, n);
    for (size_t rank = 0; rank < s->cluster->ranks; rank++) {
        s->sent[rank] = words_at(own, rank > self ? 2 : 0);
        s->received[rank] = words_at(s->carries + 2 * rank, rank < self ? 2 : 0);
    }
    TRY(exchange_messages(s));
    for (const uint64_t *below = s->carries; below < s->carries + 2 * self; below += 2)
        carry = below[0] + (carry > below[1]);
    bigmul_n_add_at(system, s->product, n, 0, &carry, 1);
    return BIGMUL_OK;
}
