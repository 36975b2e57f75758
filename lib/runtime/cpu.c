#include "runtime/cpu.h"

#include "runtime/system.h"

#if defined(__x86_64__)
#include <cpuid.h>

/* Bits of XCR0: the registers that the operating system saves on a context switch. */
enum { SAVES_YMM = 0x06, SAVES_ZMM = 0xe6 };

static bool has_all(unsigned bits, unsigned wanted) {
    return (bits & wanted) == wanted;
}

static bool vector_isa_usable(bigmul_isa isa) {
    unsigned eax, ebx, ecx, edx, saved;
    if (!__get_cpuid(1, &eax, &ebx, &ecx, &edx) || !has_all(ecx, bit_OSXSAVE | bit_AVX | bit_FMA))
        return false;
    __asm__ volatile("xgetbv" : "=a"(saved), "=d"(edx) : "c"(0));
    if (!__get_cpuid_count(7, 0, &eax, &ebx, &ecx, &edx) || !has_all(saved, SAVES_YMM) ||
        !has_all(ebx, bit_AVX2 | bit_BMI2))
        return false;
    if (isa < ISA_AVX512F)
        return isa == ISA_AVX2;
    return has_all(saved, SAVES_ZMM) &&
           has_all(ebx, bit_AVX512F | bit_AVX512DQ | bit_AVX512BW | bit_AVX512VL) &&
           (isa == ISA_AVX512F || (has_all(ebx, bit_AVX512IFMA) && has_all(ecx, bit_AVX512VBMI)));
}

#elif defined(__aarch64__)

static bool vector_isa_usable(bigmul_isa isa) {
    return isa == ISA_NEON;
}

#else

static bool vector_isa_usable(bigmul_isa isa) {
    (void)isa;
    return false;
}

#endif

bool bigmul_cpu_has_adx(void) {
#if defined(__x86_64__)
    unsigned eax, ebx, ecx, edx;
    return __get_cpuid_count(7, 0, &eax, &ebx, &ecx, &edx) && has_all(ebx, bit_BMI2 | bit_ADX);
#else
    return false;
#endif
}

/* No bit says so, but fast short string moves came with the same generations: Ice Lake and Zen 3.
 */
bool bigmul_cpu_divides_quickly(void) {
#if defined(__x86_64__)
    unsigned eax, ebx, ecx, edx;
    return __get_cpuid_count(7, 0, &eax, &ebx, &ecx, &edx) && has_all(edx, 1U << 4);
#else
    return false;
#endif
}

bool bigmul_cpu_multiplies_carryless(void) {
#if defined(__x86_64__)
    unsigned eax, ebx, ecx, edx;
    return __get_cpuid(1, &eax, &ebx, &ecx, &edx) && has_all(ecx, bit_PCLMUL);
#else
    return bigmul_system_has_pmull();
#endif
}

bool bigmul_isa_usable(bigmul_isa isa) {
    return isa == ISA_PORTABLE || vector_isa_usable(isa);
}

const char *bigmul_isa_name(bigmul_isa isa) {
    static const char *const names[ISA_COUNT] = {"portable", "neon", "avx2", "avx512f", "avx512"};
    return names[isa];
}
