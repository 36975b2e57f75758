#include "calls.h"

#include <pthread.h>
#include <time.h>

size_t thread_count;

/* Python runs signal handlers on this one alone. */
static unsigned long main_thread;

static _Thread_local struct {
    unsigned depth; /* a handler may make a call within a call */
    PyThreadState *python;
    time_t tick;
} call;

static void become_main_thread(void) {
    main_thread = PyThread_get_thread_ident();
}

static int find_main_thread(void *unused) {
    (void)unused;
    become_main_thread();
    return 0;
}

/* A pending call runs on that thread. `threading` may not know it, as gevent changes its numbers.
 */
bool start_calls(void) {
    static bool follows_forks;
    follows_forks = follows_forks || pthread_atfork(NULL, NULL, become_main_thread) == 0;
    return (follows_forks && Py_AddPendingCall(find_main_thread, NULL) == 0) ||
           raise_status(BIGMUL_OUT_OF_MEMORY);
}

bool raise_status(bigmul_status status) {
    PyObject *kind = PyExc_RuntimeError;
    if (status == BIGMUL_OUT_OF_MEMORY || status == BIGMUL_TOO_LARGE)
        kind = PyExc_MemoryError;
    else if (status == BIGMUL_DIVISION_BY_ZERO)
        kind = PyExc_ZeroDivisionError;
    else if (status == BIGMUL_BAD_ARGUMENT || status == BIGMUL_NOT_INVERTIBLE ||
             status == BIGMUL_BAD_TEXT)
        kind = PyExc_ValueError;
    if (!PyErr_Occurred()) /* as it has if a handler cancelled the call */
        PyErr_SetString(kind, bigmul_strerror(status));
    return false;
}

static time_t tenths_of_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return 10 * now.tv_sec + now.tv_nsec / 100000000;
}

static int answer_signals(void *context, double fraction) {
    (void)context, (void)fraction;
    if (call.tick == tenths_of_seconds())
        return 0;
    PyEval_RestoreThread(call.python);
    int raised = PyErr_CheckSignals();
    call.python = PyEval_SaveThread();
    call.tick = tenths_of_seconds();
    return raised;
}

void begin_long_call(void) {
    if (call.depth++)
        return;
    if (thread_count)
        (void)bigmul_set_threads(thread_count);
    if (PyThread_get_thread_ident() == main_thread)
        bigmul_set_progress(answer_signals, NULL);
    call.tick = tenths_of_seconds();
    call.python = PyEval_SaveThread();
}

bool end_long_call(bigmul_status status) {
    if (!--call.depth) {
        bigmul_set_progress(NULL, NULL);
        PyEval_RestoreThread(call.python);
    }
    return succeeded(status);
}
