/* Fibonacci and Lucas numbers, from the pair F(k), F(k - 1). Two squares double its index:
 *
 *     F(2k - 1) = F(k)^2 + F(k - 1)^2,    F(2k + 1) = 4 F(k)^2 - F(k - 1)^2 + 2 (-1)^k.
 *
 * Where only one number is wanted, the last step is one product. */
#include "runtime/pool.h"
#include "z/integer.h"

/* The last that fit a word. */
enum { LAST_FIBONACCI = 93, LAST_LUCAS = 92 };

typedef struct {
    uint64_t at, before;
} word_pair;

/* F(-1) to F(LAST_FIBONACCI). */
// clang-format off
static const uint64_t word_terms[LAST_FIBONACCI + 2] = {
    1, 0, 1, 1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144, 233, 377, 610, 987, 1597, 2584, 4181, 6765,
    10946, 17711, 28657, 46368, 75025, 121393, 196418, 317811, 514229, 832040, 1346269, 2178309,
    3524578, 5702887, 9227465, 14930352, 24157817, 39088169, 63245986, 102334155, 165580141,
    267914296, 433494437, 701408733, 1134903170, 1836311903, 2971215073, 4807526976, 7778742049,
    12586269025, 20365011074, 32951280099, 53316291173, 86267571272, 139583862445, 225851433717,
    365435296162, 591286729879, 956722026041, 1548008755920, 2504730781961, 4052739537881,
    6557470319842, 10610209857723, 17167680177565, 27777890035288, 44945570212853, 72723460248141,
    117669030460994, 190392490709135, 308061521170129, 498454011879264, 806515533049393,
    1304969544928657, 2111485077978050, 3416454622906707, 5527939700884757, 8944394323791464,
    14472334024676221, 23416728348467685, 37889062373143906, 61305790721611591, 99194853094755497,
    160500643816367088, 259695496911122585, 420196140727489673, 679891637638612258,
    1100087778366101931, 1779979416004714189, 2880067194370816120, 4660046610375530309,
    7540113804746346429, 12200160415121876738U};
// clang-format on

static word_pair pair_of_words(uint64_t n) {
    return (word_pair){word_terms[n + 1], word_terms[n]};
}

/* F(j + k) = F(j) F(k + 1) + F(j - 1) F(k), for n < 2 LAST_FIBONACCI. */
static uint128 two_word_term(uint64_t n) {
    const word_pair x = pair_of_words(n - n / 2), y = pair_of_words(n / 2 + 1);
    return (uint128)x.at * y.at + (uint128)x.before * y.before;
}

static uint64_t lucas_word(uint64_t n) {
    word_pair f = pair_of_words(n);
    return f.at + 2 * f.before;
}

/* Two numbers of n limbs, and room for a third. All three rooms are long enough for any result. */
typedef struct {
    uint64_t *at, *before, *spare;
    size_t n;
} pair;

static void swap_rooms(uint64_t **x, uint64_t **y) {
    uint64_t *old = *x;
    *x = *y;
    *y = old;
}

/* at <- at + amount (-1)^k */
static void add_alternating(pair *f, int amount, uint64_t k) {
    if ((amount < 0) == (k % 2 == 1))
        n_increase(f->at, f->n, magnitude(amount));
    else
        n_decrease(f->at, f->n, magnitude(amount));
}

/* Makes the size the least that holds eight times `at`, which is the larger. */
static void fit(pair *f) {
    f->at[f->n] = f->before[f->n] = 0;
    f->n = (n_bit_length(f->at, n_trim(f->at, f->n)) + 2) / 64 + 1;
}

/* at <- at y, where y is `at` or `before`. */
static bigmul_status multiply_by(pair *f, const uint64_t *y) {
    TRY(y == f->at ? bigmul_n_sqr(f->spare, y, f->n)
                   : bigmul_n_mul(f->spare, f->at, f->n, y, f->n));
    swap_rooms(&f->at, &f->spare);
    f->n *= 2;
    return BIGMUL_OK;
}

static bigmul_status find_pair(pair *f, uint64_t n) {
    if (n <= LAST_FIBONACCI) {
        word_pair words = pair_of_words(n);
        *f->at = words.at, *f->before = words.before, f->n = 1;
    } else {
        TRY(find_pair(f, n / 2));
        size_t half = f->n;
        TRY(multiply_by(f, f->at));
        TRY(bigmul_n_sqr(f->spare, f->before, half));
        bigmul_n_add_n(f->before, f->at, f->spare, f->n);
        bigmul_n_shift_left(f->at, f->at, f->n, 2);
        bigmul_n_sub_n(f->at, f->at, f->spare, f->n);
        add_alternating(f, 2, n / 2);
        bigmul_n_sub_n(n % 2 ? f->before : f->at, f->at, f->before, f->n); /* F(2k) */
    }
    fit(f);
    return BIGMUL_OK;
}

/* With L(k) = F(k) + 2 F(k - 1): F(2k) = F(k) L(k), and F(2k + 1) = F(k + 1) L(k) - (-1)^k. */
static bigmul_status find_fibonacci(pair *f, uint64_t n) {
    TRY(find_pair(f, n / 2));
    uint64_t *next = n % 2 ? f->at : f->spare;
    bigmul_n_add_n(next, f->at, f->before, f->n);
    bigmul_n_add_n(f->before, f->before, next, f->n);
    TRY(multiply_by(f, f->before));
    add_alternating(f, n % 2 ? -1 : 0, n / 2);
    return BIGMUL_OK;
}

/* L(n) = F(n + 1) + F(n - 1) and L(n - 1) = 2 F(n) - F(n - 1). */
static bigmul_status find_lucas_pair(pair *f, uint64_t n) {
    TRY(find_pair(f, n));
    bigmul_n_add_n(f->spare, f->at, f->at, f->n);
    bigmul_n_addmul_1(f->at, f->before, f->n, 2);
    bigmul_n_sub_n(f->before, f->spare, f->before, f->n);
    return BIGMUL_OK;
}

/* L(2k) = L(k)^2 - 2 (-1)^k and L(2k + 1) = 5 F(k) F(k + 1) + (-1)^k */
static bigmul_status find_lucas(pair *f, uint64_t n) {
    if (n <= LAST_LUCAS) {
        *f->at = lucas_word(n), f->n = 1;
        return BIGMUL_OK;
    }
    TRY(n % 2 ? find_pair(f, n / 2 + 1) : find_lucas(f, n / 2));
    if (n % 2)
        bigmul_n_mul_1(f->before, f->before, f->n, 5, 0);
    TRY(multiply_by(f, n % 2 ? f->before : f->at));
    add_alternating(f, n % 2 ? 1 : -2, n / 2);
    f->n = n_trim(f->at, f->n);
    return BIGMUL_OK;
}

/* Each index adds less than 711/1024 bits. `before` may be NULL. */
NEVER_INLINE bigmul_status compute(bigmul_z_ptr at, bigmul_z_ptr before, uint64_t n,
                                   bigmul_status (*find)(pair *, uint64_t)) {
    uint128 bits = ((uint128)n * 711 >> 10) + 2;
    TRY(z_reserve_bits(at, bits));
    TRY(before ? z_reserve_bits(before, bits) : BIGMUL_OK);
    KEEP_HELPERS;
    size_t room = (size_t)(bits / 64) + 5;
    TEMPORARY_LIMBS(limbs, 3 * room);
    pair f = {limbs, limbs + room, limbs + 2 * room, 0};
    TRY(find(&f, n));
    TRY(z_store(at, f.at, f.n, false));
    return before ? z_store(before, f.before, f.n, false) : BIGMUL_OK;
}

static bigmul_status store_words(bigmul_z_ptr r, bigmul_z_ptr before, word_pair f, bool negative) {
    TRY(z_reserve(before, 1));
    TRY(z_store_word(r, f.at, false));
    return z_store_word(before, f.before, negative);
}

bigmul_status bigmul_z_fib_ui(bigmul_z_ptr r, unsigned long n) {
    if (n <= LAST_FIBONACCI)
        return z_store_word(r, pair_of_words(n).at, false);
    if (n < 2 * LAST_FIBONACCI)
        return z_store_two_words(r, two_word_term(n));
    return compute(r, NULL, n, find_fibonacci);
}

bigmul_status bigmul_z_fib2_ui(bigmul_z_ptr r, bigmul_z_ptr before, unsigned long n) {
    if (n > LAST_FIBONACCI)
        return compute(r, before, n, find_pair);
    return store_words(r, before, pair_of_words(n), false);
}

bigmul_status bigmul_z_lucnum_ui(bigmul_z_ptr r, unsigned long n) {
    if (n > 2 * LAST_LUCAS)
        return compute(r, NULL, n, find_lucas);
    if (n > LAST_LUCAS)
        return z_store_two_words(r, two_word_term(n + 1) + two_word_term(n - 1));
    return z_store_word(r, lucas_word(n), false);
}

bigmul_status bigmul_z_lucnum2_ui(bigmul_z_ptr r, bigmul_z_ptr before, unsigned long n) {
    if (n > LAST_LUCAS)
        return compute(r, before, n, find_lucas_pair);
    word_pair f = pair_of_words(n);
    f = (word_pair){f.at + 2 * f.before, n ? 2 * f.at - f.before : 1};
    return store_words(r, before, f, n == 0);
}
