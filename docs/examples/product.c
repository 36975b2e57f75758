/* product A B: a first product, with its errors handled. */
#include <bigmul.h>

int main(int argc, char **argv) {
    bigmul_z_t a, b;
    bigmul_z_inits(a, b, NULL);
    bigmul_status status = argc == 3 ? bigmul_z_set_str(a, argv[1], 10) : BIGMUL_BAD_ARGUMENT;
    if (status == BIGMUL_OK)
        status = bigmul_z_set_str(b, argv[2], 10);
    if (status == BIGMUL_OK)
        status = bigmul_z_mul(a, a, b);
    if (status == BIGMUL_OK)
        status = bigmul_z_out_str(stdout, 10, a, NULL);
    if (status == BIGMUL_OK && (putchar('\n') == EOF || fflush(stdout) == EOF))
        status = BIGMUL_IO_ERROR;
    if (status != BIGMUL_OK)
        fprintf(stderr, "product A B: %s\n", bigmul_strerror(status));
    bigmul_z_clears(a, b, NULL);
    return status != BIGMUL_OK;
}
