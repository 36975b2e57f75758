/* Settings and memory. Settings belong to the calling thread; the allocator to the process. */
#ifndef BIGMUL_RUNTIME_H
#define BIGMUL_RUNTIME_H

#include "status.h"

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The release of these headers, and of the library that is running. */
#define BIGMUL_VERSION "1.0.0"
BIGMUL_API const char *bigmul_version(void);

/* The values are fixed. Later releases may add more. */
typedef enum {
    BIGMUL_ALGORITHM_AUTO = 0,
    BIGMUL_ALGORITHM_SCHOOLBOOK = 1,
    BIGMUL_ALGORITHM_KARATSUBA = 2,
    BIGMUL_ALGORITHM_FFT = 3,
    BIGMUL_ALGORITHM_NTT = 4,
    BIGMUL_ALGORITHM_RING = 5,
    BIGMUL_ALGORITHM_OPENCL = 6 /* needs a device, and is never chosen by auto */
} bigmul_algorithm;

/* Forces an algorithm at every size. The default is $BIGMUL_ALGORITHM, or else auto. */
BIGMUL_API bigmul_status bigmul_set_algorithm(bigmul_algorithm algorithm);
BIGMUL_API bigmul_algorithm bigmul_get_algorithm(void);

/* The name that $BIGMUL_ALGORITHM takes, or NULL if there is no such algorithm. */
BIGMUL_API const char *bigmul_algorithm_name(bigmul_algorithm algorithm);

/* The most threads that one call may use, the caller's included: 1 or more. The default is
 * $BIGMUL_THREADS, or else 1. No result depends on it. */
BIGMUL_API bigmul_status bigmul_set_threads(size_t count);
BIGMUL_API size_t bigmul_get_threads(void);

/* Whether the calling thread's helper threads wait for its next call, asleep. By default they end
 * with each call. A loop of middling products needs them kept to gain from many cores. */
BIGMUL_API bigmul_status bigmul_keep_threads(bool keep);

/* The instruction set in use: "portable", "neon", "avx2", "avx512f" or, with IFMA, "avx512".
 * $BIGMUL_ISA is a ceiling. */
BIGMUL_API const char *bigmul_get_isa(void);

/* The name of the device that BIGMUL_ALGORITHM_OPENCL uses, which stays valid. The first call sets
 * the device up, as the first product would. $BIGMUL_DEVICE chooses it. */
BIGMUL_API bigmul_status bigmul_get_device(const char **name);

/* Writes what lay behind the process's latest BIGMUL_DEVICE_FAILED, as snprintf would: a line with
 * the device's name and the cause, and after a failed build, the compiler's log. */
BIGMUL_API void bigmul_get_device_failure(char *text, size_t room);

/* Called on the calling thread while it multiplies, with the fraction of the current product that
 * is done; after a run of short products, with 1. A nonzero return ends the call with
 * BIGMUL_CANCELLED. The callback may use the library, but must return. NULL removes it. */
typedef int bigmul_progress_fn(void *context, double fraction);
BIGMUL_API void bigmul_set_progress(bigmul_progress_fn *callback, void *context);

/* Replaces malloc, realloc and free; three NULLs restore them. Call it while no other thread is in
 * the library and no bigmul object exists. */
BIGMUL_API bigmul_status bigmul_set_allocator(void *(*allocate)(size_t),
                                              void *(*reallocate)(void *, size_t),
                                              void (*release)(void *));

/* The three that are in use. Any of the pointers may be NULL. */
BIGMUL_API void bigmul_get_allocator(void *(**allocate)(size_t),
                                     void *(**reallocate)(void *, size_t),
                                     void (**release)(void *));

/* Frees the scratch memory that the calling thread keeps between calls, as its exit would. Kept
 * threads end too, and start again when they are needed. */
BIGMUL_API void bigmul_release_memory(void);

#ifdef __cplusplus
}
#endif

#endif
