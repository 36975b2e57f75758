/* The type Int: its constructor, and the methods that must be quick on short numbers.
 * bigmul/_methods.py adds the others. */
#ifndef PYTHON_METHODS_H
#define PYTHON_METHODS_H

#include "integers.h"

/* Sets Int_type. */
bool start_Int_type(void);

/* What Int(text, base) would be. */
PyObject *parse(PyObject *text, PyObject *base);

#endif
