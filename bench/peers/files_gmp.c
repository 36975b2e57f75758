/* The product of two decimal files, as one would write it with GMP. */
#include <stdio.h>

#include <gmp.h>

int main(int argc, char **argv) {
    mpz_t product, factor;
    mpz_init_set_ui(product, 1);
    mpz_init(factor);
    for (int i = 1; i < argc; i++) {
        FILE *file = fopen(argv[i], "r");
        if (!file || !mpz_inp_str(factor, file, 10) || fclose(file) != 0)
            return 1;
        mpz_mul(product, product, factor);
    }
    return !mpz_out_str(stdout, 10, product) || putchar('\n') == EOF;
}
