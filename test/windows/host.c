/* host.exe [large]: the DLL in a Windows program. It prints the checks that fail. */
#include <bigmul.h>
#include <bigmul/mpz_compat.h>
#include <fenv.h>
#include <stdatomic.h>
#include <string.h>
#include <windows.h>

static int failures;

#define EXPECT(condition) (failures += (condition) ? 0 : puts(#condition) + 1)

static atomic_long blocks;

static void *allocate(size_t bytes) {
    blocks++;
    return malloc(bytes);
}

static void release(void *block) {
    blocks--;
    free(block);
}

/* (2^bits - 1)^2 is a 1, that many zeros, and ones up to twice that many bits. */
static void square_ones(size_t bits) {
    mpz_t x;
    mpz_init(x);
    mpz_setbit(x, bits);
    mpz_sub_ui(x, x, 1);
    mpz_mul(x, x, x);
    EXPECT(mpz_sizeinbase(x, 2) == 2 * bits && mpz_popcount(x) == bits &&
           mpz_scan1(x, 1) == bits + 1);
    mpz_tdiv_q_2exp(x, x, 2 * bits - 40);
    EXPECT(mpz_getlimbn(x, 0) == 0xffffffffff && mpz_get_ui(x) == ULONG_MAX &&
           !mpz_fits_ulong_p(x));
    mpz_clear(x);
}

static DWORD WINAPI multiply_under_another_rounding(void *unused) {
    (void)unused;
    fesetround(FE_UPWARD);
    feclearexcept(FE_ALL_EXCEPT);
    bigmul_set_threads(3);
    for (size_t bits = 100; bits < 100000000; bits *= 3)
        square_ones(bits);
    EXPECT(fegetround() == FE_UPWARD && !fetestexcept(FE_ALL_EXCEPT));
    EXPECT(blocks > 0);
    return 0;
}

static void print_each_type(void) {
    char text[100];
    long counts[2] = {7, 7};
    const mp_limb_t limbs[] = {1, 1};
    gmp_snprintf(text, sizeof text, "%ld %lx %lld %zu %Mx %Nx%ln", -1L, -1L, -(1LL << 40),
                 (size_t)1 << 33, (mp_limb_t)-1, limbs, (mp_size_t)-2, counts);
    EXPECT(
        strcmp(text, "-1 ffffffff -1099511627776 8589934592 ffffffffffffffff -10000000000000001") ==
        0);
    EXPECT(counts[0] == (long)strlen(text) && counts[1] == 7);
}

int main(int argc, char **argv) {
    (void)argv;
    bigmul_set_allocator(allocate, realloc, release);
    WaitForSingleObject(CreateThread(NULL, 0, multiply_under_another_rounding, NULL, 0, NULL),
                        INFINITE);
    EXPECT(blocks == 0); /* its scratch went with the thread */
    print_each_type();
    if (argc > 1)
        square_ones(((size_t)1 << 32) + 77);
    return failures != 0;
}
