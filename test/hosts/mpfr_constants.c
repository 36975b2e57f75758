/* What the example `constants` should print. */
#include <stdio.h>

#include <mpfr.h>
#include <stdlib.h>
#include <string.h>

int main(int argc, char **argv) {
    if (argc != 3)
        return 2;
    long places = strtol(argv[2], NULL, 10);
    mpfr_t x;
    mpfr_init2(x, places * 10 / 3 + 100);
    mpfr_set_ui(x, 1, MPFR_RNDN);
    if (strcmp(argv[1], "pi") == 0)
        mpfr_const_pi(x, MPFR_RNDN);
    else if (strcmp(argv[1], "e") == 0)
        mpfr_exp(x, x, MPFR_RNDN);
    else if (strcmp(argv[1], "log2") == 0)
        mpfr_const_log2(x, MPFR_RNDN);
    else
        mpfr_zeta_ui(x, 3, MPFR_RNDN);
    return mpfr_printf("%.*RZf\n", (int)places, x) < 0;
}
