/* The host's signal handlers may call longjmp. A jump out of a transform would abandon its threads
 * and scratch, and could leave a table half filled, so signals are blocked until the work is done.
 * The progress callback keeps the urgent ones prompt. */
#include "preload/guard.h"

#include "bigmul/runtime.h"
#include "preload/system.h"
#include "runtime/pool.h"
#include "runtime/scratch.h"

#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>

/* Below this, kept scratch is not worth a system call. */
enum { ALWAYS_KEPT_BYTES = 256 << 10 };

static atomic_size_t calls, threads;

void bigmul_gmp_set_threads(size_t count) {
    threads = count;
}

/* Not atomic as a whole: a shared count must not slow threads down. */
void bigmul_count_call(void) {
    atomic_store_explicit(&calls, atomic_load_explicit(&calls, memory_order_relaxed) + 1,
                          memory_order_relaxed);
}

size_t bigmul_calls_served(void) {
    return calls;
}

host_state bigmul_enter_from_host(void) {
    static const int faults[] = {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGTRAP, SIGSYS};
    host_state host = {.error = errno};
    sigset_t held;
    sigfillset(&held);
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++)
        sigdelset(&held, faults[i]);
    pthread_sigmask(SIG_BLOCK, &held, &host.blocked);
    return host;
}

void bigmul_return_to_host(const host_state *host) {
    errno = host->error;
    pthread_sigmask(SIG_SETMASK, &host->blocked, NULL);
}

static void let_through(int number) {
    sigset_t one;
    sigemptyset(&one);
    sigaddset(&one, number);
    pthread_sigmask(SIG_UNBLOCK, &one, NULL);
    pthread_sigmask(SIG_BLOCK, &one, NULL);
}

typedef struct {
    host_state host;
    bool may_cancel;
    uint64_t next_look; /* in nanoseconds: a system call at each report would cost 3% */
} attempt;

/* A signal without a handler is let through, to end or stop the process. For one with a handler,
 * the work is cancelled. */
static int look_for_signals(void *context, double fraction) {
    static const int urgent[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGALRM, SIGTSTP, SIGXCPU};
    (void)fraction;
    attempt *a = context;
    uint64_t now = bigmul_nanoseconds();
    if (now < a->next_look)
        return false;
    a->next_look = now + 500000;
    sigset_t pending;
    sigpending(&pending);
    for (size_t i = 0; i < sizeof urgent / sizeof *urgent; i++) {
        struct sigaction action;
        if (sigismember(&pending, urgent[i]) != 1 || sigismember(&a->host.blocked, urgent[i]) ||
            sigaction(urgent[i], NULL, &action) != 0)
            continue;
        if (action.sa_handler == SIG_DFL || action.sa_handler == SIG_IGN)
            let_through(urgent[i]);
        else if (a->may_cancel)
            return true;
    }
    return false;
}

/* The host must still fit wherever it would without this library. Kept scratch is given back if it
 * counts against a limit, and otherwise the system may take its pages when it needs them. After a
 * failure, GMP needs the room. */
static void settle_memory(bigmul_status status) {
    if (status == BIGMUL_OK && bigmul_scratch_kept() <= ALWAYS_KEPT_BYTES)
        return;
    if (status != BIGMUL_OK || bigmul_address_space_is_limited())
        bigmul_release_memory();
    else
        bigmul_scratch_offer();
}

/* These are this library's own copy of the hooks. */
static void set_allocator(void) {
    bigmul_set_allocator(bigmul_map_block, bigmul_remap_block, bigmul_unmap_block);
}

/* If a handler returns, the work starts again. It is then not cancelled again, so that a timer
 * cannot keep it from ever ending. */
bool bigmul_run_guarded(guarded_fn *work, void *arguments) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    bigmul_status status = BIGMUL_CANCELLED;
    for (attempt a = {.may_cancel = true}; status == BIGMUL_CANCELLED; a.may_cancel = false) {
        a.host = bigmul_enter_from_host();
        pthread_once(&once, set_allocator);
        if (threads)
            bigmul_set_threads(threads);
        bigmul_set_progress(look_for_signals, &a);
        status = work(arguments);
        bigmul_set_progress(NULL, NULL);
        settle_memory(status);
        bigmul_return_to_host(&a.host);
    }
    if (status == BIGMUL_OK)
        bigmul_count_call();
    return status == BIGMUL_OK;
}
