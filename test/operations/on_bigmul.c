#include <bigmul/mpz_compat.h>

#define LIBRARY on_bigmul
#include "table.h"
