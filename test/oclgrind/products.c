/* A few small products on the device, which take every kernel and every kind of pass, against the
 * CPU. With an argument K, the program lacks its K-th barrier. It prints how many there are. */
#include "opencl/session.h"
#include "support/device.h"
#include "support/random.h"

#include <bigmul.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST = 1100 };

typedef struct {
    uint64_t limbs[2 * MOST], coefficients[2 * MOST];
    char digits[36 * MOST + 1];
} results;

static bigmul_status multiply(results *r, const uint64_t *limbs, const char *digits, size_t an,
                              size_t bn) {
    bigmul_poly_t f;
    TRY(bigmul_n_mul(r->limbs, limbs, an, limbs + (an != bn), bn));
    TRY(bigmul_decimal_mul_str(r->digits, NULL, digits, 18 * an - 5, digits + 1, 18 * bn - 1));
    TRY(bigmul_poly_init(f, an % 2 ? 17 : UINT64_MAX));
    bigmul_status status = bigmul_poly_set_coeffs(f, limbs, bn);
    status = status == BIGMUL_OK ? bigmul_poly_sqr(f, f) : status;
    for (size_t i = 0; i < 2 * bn; i++)
        r->coefficients[i] = bigmul_poly_get_coeff(f, i);
    bigmul_poly_clear(f);
    return status;
}

static opencl_api watched;

/* After a write, Oclgrind 21.10 takes the rest of the buffer for unset. So the earlier parts of a
 * transfer go again with each later one. */
static int32_t write_from_start(cl_object queue, cl_object buffer, uint32_t waits, size_t offset,
                                size_t bytes, const void *from, uint32_t events, const void *before,
                                void *event) {
    static char so_far[8 * MOST];
    (void)waits;
    memcpy(so_far + offset, from, bytes);
    return watched.EnqueueWriteBuffer(queue, buffer, true, 0, offset + bytes, so_far, events,
                                      before, event);
}

int main(int argc, char **argv) {
    static const size_t shapes[][2] = {{1, 1}, {21, 9}, {60, 60}, {130, 100}, {MOST - 1, 200}};
    static uint64_t limbs[MOST];
    static char digits[18 * MOST + 1];
    static results on[2];
    if (!watch_device((device_limits){.group_items = 16, .local_bytes = 500, .buffer_bytes = 4096}))
        return 1;
    watched = bigmul_cl;
    bigmul_cl.EnqueueWriteBuffer = write_from_start;
    keep_device_buffers(); /* Oclgrind 21.10 takes a new buffer for the old one at its address */
    printf("%zu\n", drop_barrier(argc > 1 ? strtoul(argv[1], NULL, 10) : 0));
    for (size_t i = 0; i < sizeof shapes / sizeof *shapes; i++) {
        fill_limbs(limbs, MOST, i % 2 ? RANDOM : ALL_ONES);
        fill_digits(digits, 18 * MOST, i % 2 ? RANDOM : ALL_ONES);
        bigmul_opencl_drop_kept_sessions(); /* whose buffers have no unset words left */
        for (size_t device = 0; device < 2; device++) {
            bigmul_set_algorithm(device ? BIGMUL_ALGORITHM_OPENCL : BIGMUL_ALGORITHM_NTT);
            if (multiply(&on[device], limbs, digits, shapes[i][0], shapes[i][1]) != BIGMUL_OK)
                return 1;
        }
        if (memcmp(on[0].limbs, on[1].limbs, sizeof on->limbs) != 0 ||
            strcmp(on[0].digits, on[1].digits) != 0 ||
            memcmp(on[0].coefficients, on[1].coefficients, sizeof on->coefficients) != 0)
            return 1;
    }
    return 0;
}
