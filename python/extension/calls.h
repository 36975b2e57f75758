/* Calls into the library from Python: a long one releases the GIL and answers signals, and a status
 * becomes an exception. */
#ifndef PYTHON_CALLS_H
#define PYTHON_CALLS_H

#define Py_LIMITED_API 0x030b0000
#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include <bigmul.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

static inline void release(PyObject **x) {
    Py_XDECREF(*x);
}

/* Declares a reference, or NULL, that is released at the end of the block. */
#define HELD(name) __attribute__((cleanup(release))) PyObject *name

/* Here and in the other files, false or NULL means that an exception is set. */
bool start_calls(void);
bool raise_status(bigmul_status status);

static inline bool succeeded(bigmul_status status) {
    return status == BIGMUL_OK || raise_status(status);
}

/* For the long calls of every thread. It is 0 for the library's default. */
extern size_t thread_count;

void begin_long_call(void);
bool end_long_call(bigmul_status status);

/* `work` is the schoolbook's count of products of limbs, roughly. Below this a call takes a
 * millisecond at most, and waiting for the GIL again could take longer. */
#define LONG_WORK 4e6
#define COMPUTE(work, call)                                                                        \
    ((work) < LONG_WORK ? succeeded(call) : (begin_long_call(), end_long_call(call)))

static inline size_t size_of(bigmul_z_srcptr a) {
    return (size_t)(a->size < 0 ? -a->size : a->size);
}

static inline size_t bits_in(bigmul_z_srcptr a) {
    return a->size ? 64 * size_of(a) - (size_t)__builtin_clzll(a->limbs[size_of(a) - 1]) : 0;
}

static inline double limbs_of(bigmul_z_srcptr a) {
    return (double)(ptrdiff_t)size_of(a);
}

static inline double squared(double x) {
    return x * x;
}

#endif
