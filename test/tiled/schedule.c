/* The schedule on a storage in memory, which can take any shape and form. */
#include "tiled/schedule.h"
#include "support/support.h"

typedef struct {
    tiled_plan plan;
    const uint64_t *operands[2];
    uint64_t *matrices[MATRIX_COUNT], *runs;
} memory_storage;

static tile_line line_of(memory_storage *h, unsigned matrix, bool is_band, size_t line) {
    size_t room = tile_room(&h->plan, matrix), strips = tiled_strips(&h->plan);
    if (!h->matrices[matrix])
        h->matrices[matrix] = allocate(8 * room * strips * tiled_bands(&h->plan));
    return is_band ? line_at(h->matrices[matrix] + line * strips * room, room)
                   : line_at(h->matrices[matrix] + line * room, strips * room);
}

static bigmul_status exchange(void *storage, tiled_cursor *c) {
    memory_storage *h = storage;
    const tiled_plan *plan = &h->plan;
    bool by_bands = c->stage->pass == PASS_ROWS;
    size_t line = c->turn = c->started ? c->turn + 1 : 0, operand = c->stage->operand;
    c->turns = count_lines(plan, by_bands);
    if (!(c->has_step = line < c->turns))
        return BIGMUL_OK;
    c->step = (tiled_step){.line = line, .runs = h->runs};
    for (unsigned i = 0; i < c->stage->reads.count; i++)
        c->step.read[i] = line_of(h, c->stage->reads.matrix[i], by_bands, line);
    for (unsigned i = 0; i < c->stage->writes.count; i++)
        c->step.written[i] = line_of(h, c->stage->writes.matrix[i], by_bands, line);
    for (size_t row = 0; !c->stage->reads.count && row < operand_rows(plan, operand); row++)
        for (size_t i = 0, n = run_words(plan, line), at = run_start(plan, row, line); i < n; i++)
            h->runs[row * n + i] =
                at + i < plan->product.words[operand] ? h->operands[operand][at + i] : 0;
    return BIGMUL_OK;
}

static void import_words(mpz_t z, const radix *radix, const uint64_t *words, size_t n) {
    char *text = calloc(n * digits_per_word(radix) + 1, 1);
    for (size_t i = 0; i < n; i++)
        sprintf(text + i * digits_per_word(radix), !is_decimal(radix) ? "%016lx" : "%017lu",
                words[n - 1 - i]);
    mpz_init_set_str(z, text, !is_decimal(radix) ? 16 : 10);
    free(text);
}

static void check_plan(tiled_plan plan, pattern kind) {
    const tiled_product p = plan.product;
    size_t room = plan.matrix.kept_rows * row_words(&plan) + OVERFLOW_WORDS;
    uint64_t *a = new_limbs(product_words(&p), kind), *r = calloc(room, sizeof *r);
    for (size_t i = 0; is_decimal(p.radix) && i < product_words(&p); i++)
        a[i] = kind == ALL_ONES ? TILED_BASE - 1 : a[i] % TILED_BASE;
    memory_storage h = {plan, {a, p.square ? a : a + p.words[0]}, .runs = allocate(8 * room)};
    void *memory = aligned_alloc(CACHE_LINE, bigmul_tiled_engine_bytes(&plan));
    REQUIRE_OK(bigmul_tiled_run(&plan, bigmul_tiled_stages(&plan), memory, exchange, &h));
    for (size_t strip = 0; strip < tiled_strips(&plan); strip++)
        for (size_t row = 0; row < plan.matrix.kept_rows; row++) {
            size_t at = run_start(&plan, row, strip);
            const uint64_t *run =
                run_in_strip(&plan, line_of(&h, MATRIX_RUNS, false, strip), strip, row);
            bigmul_n_add_at(p.radix->words, r, room, at, run,
                            run_words(&plan, strip) + OVERFLOW_WORDS);
        }
    mpz_t x, y, z;
    import_words(x, p.radix, h.operands[0], p.words[0]);
    import_words(y, p.radix, h.operands[1], p.words[1]);
    import_words(z, p.radix, r, room);
    mpz_mul(x, x, y);
    REQUIRE(mpz_cmp(x, z) == 0, "%zu x %zu words in radix %d, %u primes, %zu rows (%s)", p.words[0],
            p.words[1], is_decimal(p.radix), plan.matrix.form.primes, plan.matrix.rows,
            setting_names());
    mpz_clears(x, y, z, NULL);
    for (size_t i = 0; i < MATRIX_COUNT; i++)
        free(h.matrices[i]);
    free(memory), free(h.runs), free(a), free(r);
}

/* Decimal factors take a fourth prime only from 3 10^10 digits, so some are given one here. */
Test(tiled, products_in_any_shape) {
    while (next_isa())
        for (size_t i = 0; i < 40; i++) {
            size_t an = random_size(14), bn = i % 5 ? random_size(14) : an;
            const tiled_product p = {bigmul_tiled_radix(i % 2 == 0), {an, bn}, i % 5 == 0};
            size_t group = max_size(ntt_tile_rows(current_settings()->isa), i % 3 ? 4 : 8);
            tiled_plan plan;
            while (!bigmul_tiled_plan(&plan, p, (unsigned)random_between(3, 7), group, 1 + i % 3))
                continue;
            plan.matrix.form.primes += i % 4 == 0;
            plan.strip = SLICE * random_between(1, plan.strip / SLICE);
            plan.band = group * random_between(1, plan.band / group);
            check_plan(plan, i % 7 < 3 ? ALL_ONES : i % PATTERN_COUNT);
        }
}

static void check_bound(tiled_product p) {
    tiled_plan plan;
    unsigned levels = MIN_COLUMN_LEVELS;
    while (!bigmul_tiled_plan(&plan, p, levels, 8, 1))
        levels++;
    const modular_form *form = &plan.matrix.form;
    mpz_t sum, primes;
    mpz_init_set_ui(primes, 1);
    for (unsigned j = 0; j < form->primes; j++) {
        cr_assert(form->prime[j].p >> 48 == 0 && form->prime[j].p <= MODULUS_LIMIT);
        mpz_mul_ui(primes, primes, form->prime[j].p);
    }
    mpz_init(sum);
    mpz_ui_pow_ui(sum, !is_decimal(p.radix) ? 2 : 10, !is_decimal(p.radix) ? 2 * form->bits : 34);
    mpz_mul_ui(sum, sum, count_coefficients(p.words[1], form->bits));
    REQUIRE(mpz_cmp(sum, primes) < 0 && ntt_levels(&plan.matrix) <= ROOT_LEVELS &&
                plan.matrix.kept_rows * row_words(&plan) >= product_words(&p) &&
                form->bits >= (!is_decimal(p.radix) && form->primes == 4 ? 76U : 64U),
            "%zu words", p.words[0]);
    mpz_clears(sum, primes, NULL);
}

Test(tiled, no_plan_passes_its_bound) {
    for (int decimal = 0; decimal < 2; decimal++)
        for (size_t n = most_words(bigmul_tiled_radix(decimal)) / 2; n; n -= 1 + n / 50)
            check_bound((tiled_product){bigmul_tiled_radix(decimal), {n, n}, false});
}

Test(tiled, only_digits_are_parsed) {
    for (int decimal = 0; decimal < 2; decimal++)
        for (size_t at = 0; at < digits_per_word(bigmul_tiled_radix(decimal)); at++)
            for (int c = 1; c < 256; c++) {
                char text[] = "90817263544536271";
                uint64_t word;
                text[at] = (char)c;
                bool is_digit = strchr(!decimal ? "0123456789abcdefABCDEF" : "0123456789", c);
                REQUIRE(bigmul_radix_parse(bigmul_tiled_radix(decimal), &word, 1, text, 1) ==
                                is_digit &&
                            bigmul_radix_span(bigmul_tiled_radix(decimal), text + at, 1) ==
                                is_digit,
                        "byte %d at %zu", c, at);
            }
}
