/* Recycled blocks. The sanitizers find any that leak, or that go to the wrong allocator. */
#include <bigmul.h>
#include <bigmul/integer.hpp>

#include "expect.h"

#include <atomic>
#include <cstdlib>
#include <pthread.h>
#include <thread>
#include <vector>

using bigmul::integer;

static std::vector<integer> powers() {
    std::vector<integer> all(1, 1);
    while (all.size() < 300)
        all.push_back((all.back() << 250) / 3 + 1);
    return all;
}

static void reuse_the_latest() {
    integer a = integer(1) << 200, c = a + 1;
    c = a + 2;
    const uint64_t *first = bigmul_z_limbs_read(c.get_mpz_t());
    c = a + 3;
    EXPECT(bigmul_z_limbs_read(c.get_mpz_t()) != first);
    c = a + 4;
    EXPECT(bigmul_z_limbs_read(c.get_mpz_t()) == first && c - a == 4);
    c = a << 30000, c = a << 30000;
    EXPECT(integer(a + 1).get_mpz_t()->capacity < 20);
}

static void mix_with_c() {
    integer a = 5, b = integer(1) << 100;
    bigmul_z_t x;
    bigmul_z_init(x);
    bigmul_z_swap(x, a.get_mpz_t());
    EXPECT(bigmul_z_mul(x, x, b.get_mpz_t()) == BIGMUL_OK && integer(x) == 5 * b && a + 1 == 1);
    bigmul_z_clear(x);
    EXPECT(bigmul_z_realloc2((a = 3).get_mpz_t(), 1) == BIGMUL_OK &&
           (a *= UINT64_MAX) > UINT64_MAX);
    EXPECT(bigmul_z_realloc2(b.get_mpz_t(), 1) == BIGMUL_OK && b == 0);
    bigmul_release_memory();
}

/* Integers outlive their thread's spares, and cross from thread to thread. */
static void end_threads() {
    pthread_key_t key;
    std::vector<integer> given = powers(), taken;
    pthread_key_create(&key, [](void *x) { delete static_cast<std::vector<integer> *>(x); });
    std::thread([&] {
        thread_local const integer late = given[9] * 2;
        pthread_setspecific(key, new std::vector<integer>(powers()));
        given.assign(1, late);
        taken = powers();
    }).join();
    EXPECT(taken == powers() && given[0] == taken[9] * 2);
    pthread_key_delete(key);
}

static std::atomic<long> live, made;

/* Its blocks are not malloc's. */
static void *reallocate(void *block, size_t size) {
    live += !block, made++;
    void *start = realloc(block ? static_cast<char *>(block) - 16 : block, size + 16);
    return static_cast<char *>(start) + 16;
}

static void release(void *block) {
    live--;
    free(static_cast<char *>(block) - 16);
}

static void change_the_allocator() {
    std::atomic<int> step(0);
    const auto await = [&step](int wanted) {
        while (step != wanted)
            std::this_thread::yield();
    };
    std::thread other([&] {
        for (int round = 0; round < 3; round++, step++)
            await(2 * round), powers();
    });
    await(1);
    bigmul_set_allocator([](size_t size) { return reallocate(nullptr, size); }, reallocate,
                         release);
    step++, powers(), await(3);
    EXPECT(live == 0 && made >= 600);
    bigmul_set_allocator(nullptr, nullptr, nullptr);
    step++, other.join();
}

int main() { // NOLINT(bugprone-exception-escape): that fails the test
    reuse_the_latest();
    mix_with_c();
    end_threads();
    change_the_allocator();
    return report("spares");
}
