/* The objects of type Int, and the way between the library's integers and Python's. */
#ifndef PYTHON_INTEGERS_H
#define PYTHON_INTEGERS_H

#include "calls.h"

typedef struct {
    PyObject head;
    bigmul_z_t value;
} Int;

extern PyTypeObject *Int_type;

static inline bool is_Int(PyObject *x) {
    return Py_IS_TYPE(x, Int_type) || PyType_IsSubtype(Py_TYPE(x), Int_type);
}

static inline bigmul_z_ptr z_of(PyObject *x) {
    return ((Int *)x)->value;
}

bool start_conversions(void);

/* Its value is unspecified. */
PyObject *new_Int(void);
void free_Int(PyObject *x);

/* Takes over the reference r, and returns it if all went well. */
static inline PyObject *result(PyObject *r, bool is_done) {
    if (!is_done)
        Py_XDECREF(r);
    return is_done ? r : NULL;
}

/* x is anything with __index__. */
bool read_int(bigmul_z_ptr r, PyObject *x);
PyObject *Int_from(PyObject *x);

PyObject *int_of(bigmul_z_srcptr a);
PyObject *text_of(bigmul_z_srcptr a, int base);

#endif
