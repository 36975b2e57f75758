/* The first byte chooses the characteristic. Lines follow: minimal polynomials, and last a
 * polynomial, whose printed form must read back and be its value. A short text may ask for much
 * work, so the callback and the allocator cut that off, and their failures are exercised too. */
#include "fuzz.h"

#include <bigmul.h>
#include <stdbool.h>

enum { MAX_LINES = 12, MAX_REPORTS = 8, MAX_ALLOCATIONS = 50000, MAX_BLOCK = 1 << 19 };

static size_t reports, allocations;

static int is_too_long(void *context, double fraction) {
    (void)context, (void)fraction;
    return ++reports > MAX_REPORTS;
}

static void *reallocate(void *block, size_t bytes) {
    return bytes > MAX_BLOCK || ++allocations > MAX_ALLOCATIONS ? NULL : realloc(block, bytes);
}

static void *allocate(size_t bytes) {
    return reallocate(NULL, bytes);
}

static bool was_cut_off(bigmul_status status) {
    return status == BIGMUL_OUT_OF_MEMORY || status == BIGMUL_CANCELLED ||
           status == BIGMUL_TOO_LARGE;
}

static void check_polynomial(bigmul_field_poly *f, const char *text) {
    bigmul_text_error error;
    if (bigmul_field_poly_set_str(f, text, &error) != BIGMUL_OK) {
        EXPECT(error.cause && error.position <= strlen(text) && bigmul_field_poly_length(f) == 0);
        return;
    }
    char *printed = bigmul_field_poly_get_str(f), *again = NULL, *difference = NULL;
    bigmul_status status =
        printed ? bigmul_field_poly_set_str(f, printed, NULL) : BIGMUL_OUT_OF_MEMORY;
    EXPECT(status == BIGMUL_OK || was_cut_off(status));
    if (status == BIGMUL_OK && (again = bigmul_field_poly_get_str(f))) {
        EXPECT(strcmp(printed, again) == 0);
        EXPECT(asprintf(&difference, "(%s) - (%s)", text, printed) > 0);
        status = bigmul_field_poly_set_str(f, difference, NULL);
        EXPECT(status == BIGMUL_OK ? bigmul_field_poly_length(f) == 0
                                   : was_cut_off(status) || strpbrk(text, ";\xef"));
    }
    free(printed), free(again), free(difference);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const uint64_t characteristics[] = {0, 0, 0, 2, 5, 6, UINT64_MAX - 58};
    if (size == 0)
        return 0;
    reports = allocations = 0;
    bigmul_set_allocator(allocate, reallocate, free);
    bigmul_set_progress(is_too_long, NULL);
    char *text = text_of(data + 1, size - 1), *rest = text;
    const char *lines[MAX_LINES];
    size_t count = 0;
    while (rest && count < MAX_LINES)
        lines[count++] = strsep(&rest, "\n");

    bigmul_field *field = NULL;
    bigmul_field_poly *f = NULL;
    bigmul_text_error error;
    if (bigmul_field_new(&field, characteristics[data[0] % 7], lines, count - 1, &error) !=
        BIGMUL_OK)
        EXPECT(error.cause && error.index < count && error.position <= strlen(lines[error.index]));
    else if (bigmul_field_poly_new(&f, field) == BIGMUL_OK)
        check_polynomial(f, lines[count - 1]);
    bigmul_field_poly_free(f), bigmul_field_free(field), free(text);
    return 0;
}
