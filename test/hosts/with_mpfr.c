/* Prints pi and the root of 2 to 300,000 places. */
#include <stdio.h>

#include <mpfr.h>

int main(void) {
    mpfr_t pi, root;
    mpfr_inits2(1000000, pi, root, (mpfr_ptr)NULL);
    mpfr_const_pi(pi, MPFR_RNDN);
    mpfr_sqrt_ui(root, 2, MPFR_RNDN);
    return mpfr_printf("%.300000Rf\n%.300000Rf\n", pi, root) < 0;
}
