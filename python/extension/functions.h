/* The public functions on a few integers. Each takes anything with __index__. A result is an Int if
 * an argument is, and otherwise an int. */
#ifndef PYTHON_FUNCTIONS_H
#define PYTHON_FUNCTIONS_H

#include "integers.h"

extern PyMethodDef public_functions[];

#endif
