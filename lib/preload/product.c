/* Runs bigmul's products safely in a program whose signal handlers may call longjmp. A jump out
 * of a transform would abandon its threads and scratch, and could leave a table half filled, so
 * signals are blocked until the product is done. To keep Ctrl-C prompt, the progress callback
 * cancels the product when SIGINT is pending. If the handler returns, the product starts again. */
#include "preload/product.h"

#include "bigmul/n.h"
#include "limbs/basic.h"

#include <errno.h>
#include <stdatomic.h>

static atomic_size_t count;

size_t bigmul_preload_count(void) {
    return count;
}

void bigmul_hold_signals(sigset_t *before) {
    static const int faults[] = {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGTRAP, SIGSYS};
    sigset_t held;
    sigfillset(&held);
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++)
        sigdelset(&held, faults[i]);
    pthread_sigmask(SIG_BLOCK, &held, before);
}

static int is_interrupted(void *context, double fraction) {
    (void)context, (void)fraction;
    sigset_t pending;
    return sigpending(&pending) == 0 && sigismember(&pending, SIGINT) == 1;
}

/* rn is 0 for a whole product. */
static bool multiply(uint64_t *r, size_t rn, const uint64_t *a, size_t an, const uint64_t *b,
                     size_t bn) {
    bigmul_status status = BIGMUL_CANCELLED;
    /* The schoolbook has only its stack, so a jump may leave it. */
    if (!rn && bigmul_n_algorithm(an, bn) == BIGMUL_ALGORITHM_SCHOOLBOOK)
        status = bigmul_n_mul(r, a, an, b, bn);
    for (bool first = true; status == BIGMUL_CANCELLED; first = false) {
        int error = errno;
        sigset_t before;
        bigmul_hold_signals(&before);
        bigmul_set_progress(first && !sigismember(&before, SIGINT) ? is_interrupted : NULL, NULL);
        status = rn ? bigmul_n_mul_wrapped(r, rn, a, an, b, bn) : bigmul_n_mul(r, a, an, b, bn);
        bigmul_set_progress(NULL, NULL);
        errno = error;
        pthread_sigmask(SIG_SETMASK, &before, NULL);
    }
    if (status == BIGMUL_OK) /* not atomic as a whole: a shared count must not slow threads down */
        atomic_store_explicit(&count, atomic_load_explicit(&count, memory_order_relaxed) + 1,
                              memory_order_relaxed);
    return status == BIGMUL_OK;
}

bool bigmul_preload_mul(uint64_t *r, const uint64_t *a, size_t an, const uint64_t *b, size_t bn) {
    return multiply(r, 0, a, an, b, bn);
}

bool bigmul_preload_mulmod(uint64_t *r, size_t rn, const uint64_t *a, size_t an, const uint64_t *b,
                           size_t bn) {
    if (an + bn <= rn)
        return multiply(r, 0, a, an, b, bn);
    if (!multiply(r, rn, a, an, b, bn))
        return false;
    if (!n_trim(r, rn) && n_trim(a, an) && n_trim(b, bn))
        memset(r, 0xff, rn * sizeof *r);
    return true;
}
