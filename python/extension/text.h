/* Integers as digits. bigmul/_text.py has the rest of Python's syntax. */
#ifndef PYTHON_TEXT_H
#define PYTHON_TEXT_H

#include "integers.h"

/* A negative base gives capitals. */
PyObject *text_of(bigmul_z_srcptr a, int base);

/* The Int of a str that has only digits of a base from 2 to 36, perhaps after a minus. For anything
 * else it is NULL, with no exception. */
PyObject *parse_plain(PyObject *text, long base);

#endif
