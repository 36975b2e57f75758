/* The type Int, with its operators. bigmul/_methods.py adds its other methods. */
#ifndef PYTHON_OPERATORS_H
#define PYTHON_OPERATORS_H

#include "integers.h"

/* Sets Int_type. */
bool start_Int_type(void);

#endif
