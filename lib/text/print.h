#ifndef BIGMUL_TEXT_PRINT_H
#define BIGMUL_TEXT_PRINT_H

#include "z/integer.h"

/* The room that a's text needs, with the sign and the NUL; 0 if the base is bad. */
size_t bigmul_z_text_room(int base, bigmul_z_srcptr a);

bigmul_status bigmul_z_to_text(char *text, size_t *length, int base, bigmul_z_srcptr a);

#endif
