#include "runtime/settings.h"

#include <pthread.h>
#include <stdlib.h>

_Thread_local bigmul_settings bigmul_thread_settings;

/* From the environment, read once. A value that means nothing counts as unset. */
static bigmul_settings defaults;
static size_t forced_tuning;
static pthread_once_t defaults_once = PTHREAD_ONCE_INIT;

static bigmul_algorithm algorithm_named(const char *name) {
    for (bigmul_algorithm each = 0; name && bigmul_algorithm_name(each); each++)
        if (strcmp(name, bigmul_algorithm_name(each)) == 0)
            return each;
    return BIGMUL_ALGORITHM_AUTO;
}

static bigmul_isa best_isa_up_to(const char *ceiling) {
    bigmul_isa best = ISA_PORTABLE;
    for (bigmul_isa each = 0; each < ISA_COUNT; each++) {
        if (bigmul_isa_usable(each))
            best = each;
        if (ceiling && strcmp(ceiling, bigmul_isa_name(each)) == 0)
            break;
    }
    return best;
}

static size_t tuning_named(const char *name) {
    for (bigmul_isa isa = 0; isa < ISA_COUNT; isa++)
        if (strcmp(name, bigmul_isa_name(isa)) == 0)
            return isa;
    return strcmp(name, "lowest") == 0    ? TUNING_LOWEST
           : strcmp(name, "highest") == 0 ? TUNING_HIGHEST
                                          : TUNING_COUNT;
}

static size_t thread_count(const char *text) {
    char *end = NULL;
    long count = text ? strtol(text, &end, 10) : 0;
    return count > 0 && *end == '\0' ? (size_t)count : 1;
}

void bigmul_use_isa(bigmul_settings *settings, bigmul_isa isa) {
    settings->isa = isa;
    settings->tuning = forced_tuning < TUNING_COUNT ? forced_tuning : isa;
    settings->has_adx = isa != ISA_PORTABLE && bigmul_cpu_has_adx();
    settings->divides_quickly = isa != ISA_PORTABLE && bigmul_cpu_divides_quickly();
    settings->direct_limbs = settings->one_step_limbs = 0;
}

static void read_defaults(void) {
    const char *tuning = getenv("BIGMUL_TEST_TUNING");
    forced_tuning = tuning ? tuning_named(tuning) : TUNING_COUNT;
    defaults.ready = true;
    defaults.algorithm = algorithm_named(getenv("BIGMUL_ALGORITHM"));
    bigmul_use_isa(&defaults, best_isa_up_to(getenv("BIGMUL_ISA")));
    defaults.multiplies_carryless = bigmul_cpu_multiplies_carryless();
    defaults.threads = thread_count(getenv("BIGMUL_THREADS"));
}

void bigmul_settings_init(void) {
    pthread_once(&defaults_once, read_defaults);
    bigmul_thread_settings = defaults;
}

const char *bigmul_version(void) {
    return BIGMUL_VERSION;
}

const char *bigmul_algorithm_name(bigmul_algorithm algorithm) {
    static const char *const names[] = {"auto", "schoolbook", "karatsuba", "fft",
                                        "ntt",  "ring",       "opencl"};
    return (size_t)algorithm < sizeof names / sizeof *names ? names[algorithm] : NULL;
}

bigmul_status bigmul_set_algorithm(bigmul_algorithm algorithm) {
    if (!bigmul_algorithm_name(algorithm))
        return BIGMUL_BAD_ARGUMENT;
    current_settings()->algorithm = algorithm;
    current_settings()->direct_limbs = current_settings()->one_step_limbs = 0;
    return BIGMUL_OK;
}

bigmul_algorithm bigmul_get_algorithm(void) {
    return current_settings()->algorithm;
}

bigmul_status bigmul_set_threads(size_t count) {
    if (count == 0)
        return BIGMUL_BAD_ARGUMENT;
    current_settings()->threads = count;
    return BIGMUL_OK;
}

size_t bigmul_get_threads(void) {
    return current_settings()->threads;
}

const char *bigmul_get_isa(void) {
    return bigmul_isa_name(current_settings()->isa);
}
