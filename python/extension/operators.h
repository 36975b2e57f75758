/* The operators of Int. */
#ifndef PYTHON_OPERATORS_H
#define PYTHON_OPERATORS_H

#include "integers.h"

bool start_operators(void);

/* Up to one that is all 0. */
extern const PyType_Slot operator_slots[];

#define SLOT(name, value)                                                                          \
    { Py_##name, __extension__(void *)(value) }

/* With Python's meanings and exceptions. The results are Ints, but for a negative power. */
PyObject *product_of(bigmul_z_srcptr a, bigmul_z_srcptr b);
PyObject *divide_with_remainder(bigmul_z_srcptr a, bigmul_z_srcptr b, bool as_Ints);
PyObject *power_of(bigmul_z_srcptr a, bigmul_z_srcptr b);
PyObject *modular_power(bigmul_z_srcptr a, bigmul_z_srcptr e, bigmul_z_srcptr m);

/* An Int's value as an int, and as an Int that is not of a subclass. */
PyObject *plain(PyObject *x);
PyObject *positive(PyObject *a);

#endif
