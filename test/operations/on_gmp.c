#include <stdio.h>

#include <gmp.h>

#define LIBRARY on_gmp
#include "table.h"
