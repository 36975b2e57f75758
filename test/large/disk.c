/* The largest product of limbs that the disk under /tmp has room for, in 1 GiB of memory. GMP
 * checks it modulo primes that the library does not use. */
#include "support/shell.h"
#include "support/support.h"

#include <sys/statvfs.h>
#include <time.h>
#include <unistd.h>

TestSuite(large_disk, .init = enter_sandbox, .fini = leave_sandbox);

enum { PRIMES = 3, CHUNK = 1 << 20 };

static const uint64_t primes[PRIMES] = {2305843009213693951U, 9223372036854775783U,
                                        18446744073709551533U};

static void write_random_limbs(const char *path, size_t chunks) {
    FILE *file = fopen(path, "wb");
    uint64_t *limbs = allocate(CHUNK * sizeof *limbs);
    for (size_t i = 0; i < chunks; i++) {
        fill_limbs(limbs, CHUNK, i % 64 == 7 ? ALL_ONES : RANDOM);
        REQUIRE(file && fwrite(limbs, sizeof *limbs, CHUNK, file) == CHUNK, "writing %s", path);
    }
    cr_assert(file && fclose(file) == 0);
    free(limbs);
}

static uint64_t product_mod(uint64_t a, uint64_t b, uint64_t p) {
    return (uint64_t)((uint128)a * b % p);
}

static void find_residues(uint64_t residues[PRIMES], const char *path, size_t chunks) {
    FILE *file = fopen(path, "rb");
    uint64_t *limbs = calloc(CHUNK + 1, sizeof *limbs), shift[PRIMES], weight[PRIMES];
    limbs[CHUNK] = 1;
    for (size_t j = 0; j < PRIMES; j++) {
        shift[j] = mpn_mod_1(limbs, CHUNK + 1, primes[j]);
        weight[j] = 1;
        residues[j] = 0;
    }
    while (chunks--) {
        REQUIRE(file && fread(limbs, sizeof *limbs, CHUNK, file) == CHUNK, "reading %s", path);
        for (size_t j = 0; j < PRIMES; j++) {
            uint128 part = (uint128)mpn_mod_1(limbs, CHUNK, primes[j]) * weight[j];
            residues[j] = (uint64_t)((residues[j] + part) % primes[j]);
            weight[j] = product_mod(weight[j], shift[j], primes[j]);
        }
    }
    cr_assert(file && fgetc(file) == EOF && fclose(file) == 0);
    free(limbs);
}

Test(large_disk, a_product_as_large_as_the_disk_allows) {
    const size_t memory = (size_t)1 << 30, once[] = {1, 1};
    struct statvfs disk;
    cr_assert_eq(statvfs(".", &disk), 0);
    size_t room = disk.f_bavail * disk.f_frsize / 10 * 9;
    size_t chunks = min_size(room / (4 * 8 * CHUNK), BIGMUL_MAX_LIMBS / 2 / CHUNK);
    bigmul_set_threads((size_t)sysconf(_SC_NPROCESSORS_ONLN));
    for (;; chunks -= 1 + chunks / 100) {
        const size_t digits[] = {16 * CHUNK * chunks, 16 * CHUNK * chunks};
        if (bigmul_disk_space(16, digits, once, 2, memory) <= room - digits[0])
            break;
    }
    write_random_limbs("a", chunks);
    write_random_limbs("b", chunks);
    time_t start = time(NULL);
    REQUIRE_OK(bigmul_disk_mul_files("r", "a", "b", BIGMUL_FILE_LIMBS, ".", memory));
    printf("a product of %zu MB in %ld s; in memory it would take %zu MB\n",
           16 * CHUNK * chunks / 1000000, (long)(time(NULL) - start),
           (32 * CHUNK * chunks + bigmul_n_mul_scratch(CHUNK * chunks, CHUNK * chunks)) / 1000000);
    uint64_t a[PRIMES], b[PRIMES], r[PRIMES];
    find_residues(a, "a", chunks);
    find_residues(b, "b", chunks);
    find_residues(r, "r", 2 * chunks);
    for (size_t j = 0; j < PRIMES; j++)
        cr_assert_eq(product_mod(a[j], b[j], primes[j]), r[j]);
}
