/* The functions on many integers. Each list is an iterable or a buffer. A result is made of Ints if
 * any argument is one. */
#ifndef PYTHON_LISTS_H
#define PYTHON_LISTS_H

#include "integers.h"

/* product(factors) */
PyObject *product(PyObject *module, PyObject *factors);

/* convolve(f, g, modulus): that is a word, from 2 on, or 0 for none. */
PyObject *convolve(PyObject *module, PyObject *arguments);

/* sum_series(a, p, d, first, end, whether those two have an Int) */
PyObject *sum_series(PyObject *module, PyObject *arguments);

#endif
