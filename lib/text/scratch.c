/* The memory of the conversions between integers and text. */
#include "runtime/scratch.h"
#include "natural/radix.h"
#include "text/base.h"
#include "z/integer.h"

static size_t conversion_scratch(size_t digits, int radix, bool to_text) {
    if (radix < 2 || radix > MAX_BASE)
        return SIZE_MAX;
    const text_base *base = bigmul_text_base((unsigned)radix);
    if (digits / base->word_digits >= BIGMUL_MAX_LIMBS)
        return SIZE_MAX;
    if (base->bits || digits == 0)
        return 0;
    /* get_str starts from bigmul_z_sizeinbase, which may count one digit too many. */
    size_t most = 0;
    for (size_t extra = 0; extra <= to_text; extra++) {
        size_t n = ceil_div(digits + extra, base->word_digits);
        most = max_size(most, bigmul_scratch_cost(n * sizeof(uint64_t)) +
                                  bigmul_radix_scratch(n, base->word_base, to_text));
    }
    return most;
}

size_t bigmul_z_set_str_scratch(size_t digits, int base) {
    return conversion_scratch(digits, base, false);
}

size_t bigmul_z_get_str_scratch(size_t digits, int base) {
    return conversion_scratch(digits, base, true);
}
