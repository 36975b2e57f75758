/* The arguments of a fast call. */
#ifndef PYTHON_ARGUMENTS_H
#define PYTHON_ARGUMENTS_H

#include "integers.h"

enum { MOST_PARAMETERS = 4 };

/* A parameter that has no name can only be given by its place. */
typedef struct {
    const char *function;
    Py_ssize_t required, by_place;
    const char *names[MOST_PARAMETERS];
} signature;

bool bind_names(PyObject *bound[MOST_PARAMETERS], const signature *s, PyObject *const *given,
                Py_ssize_t count, PyObject *names);

/* Sets each of `bound` to its argument, or to NULL. `names` may be NULL. */
static inline bool bind(PyObject *bound[MOST_PARAMETERS], const signature *s,
                        PyObject *const *given, Py_ssize_t count, PyObject *names) {
    for (Py_ssize_t i = 0; i < MOST_PARAMETERS; i++)
        bound[i] = i < count ? given[i] : NULL;
    return (!names && count >= s->required && count <= s->by_place) ||
           bind_names(bound, s, given, count, names);
}

#define FAST_CALL(name)                                                                            \
    static PyObject *name(__attribute__((unused)) PyObject *self, PyObject *const *given,          \
                          Py_ssize_t count, PyObject *names)

/* Declares the array x of a fast call's arguments, or else returns NULL. */
#define ARGUMENTS(x, ...)                                                                          \
    PyObject *(x)[MOST_PARAMETERS];                                                                \
    static const signature x##_signature = {__func__, __VA_ARGS__};                                \
    if (!bind(x, &x##_signature, given, count, names))                                             \
    return NULL

/* Entries of a table of methods. Each text starts with the parameters. */
#define FAST_ENTRY(name, text) ENTRY(#name, name, METH_FASTCALL | METH_KEYWORDS, text)
#define ENTRY(name, function, kind, text)                                                          \
    { name, (PyCFunction)(void (*)(void))(function), kind, name text }

bool refuse_count(bigmul_z_srcptr a, long least, const char *name);

/* ValueError, unless a >= least >= 0. */
static inline bool is_at_least(bigmul_z_srcptr a, long least, const char *name) {
    return a->size > 1 || (a->size >= 0 && (a->size ? *a->limbs : 0) >= (uint64_t)least) ||
           refuse_count(a, least, name);
}

/* The same for a count, with OverflowError from 2^63 on. */
static inline bool take_count(unsigned long *count, bigmul_z_srcptr a, long least,
                              const char *name) {
    *count = a->size ? *a->limbs : 0;
    return ((size_t)a->size <= 1 && (long)*count >= least) || refuse_count(a, least, name);
}

#endif
