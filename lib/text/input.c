#include "text/input.h"

bigmul_status bigmul_z_read_digits(bigmul_z_ptr r, input *in, int c, const text_base *base,
                                   bool negative) {
    char few[256], *digits = few;
    LOCAL_INTEGER(many);
    size_t n = 0;
    for (size_t room = sizeof few; is_digit(c, base); c = take(in)) {
        if (n == room) {
            TRY(z_reserve(&many, (room *= 2) / 8));
            digits = digits == few ? memcpy(many.limbs, few, n) : (void *)many.limbs;
        }
        digits[n] = (char)c;
        n += r != NULL;
    }
    if (c == EOF && end_of_input(in) == BIGMUL_IO_ERROR)
        return BIGMUL_IO_ERROR;
    put_back(in, c);
    return r ? bigmul_z_from_digits(r, digits, n, base, negative) : BIGMUL_OK;
}

/* By GMP's rules. */
static bigmul_status read_number(bigmul_z_ptr r, input *in, int base) {
    int c = take_after_spaces(in);
    bool negative = c == '-';
    c = negative ? take(in) : c;
    const text_base *b = bigmul_text_base(base ? (unsigned)base : 10);
    if (!is_digit(c, b))
        return end_of_input(in);
    if (base == 0 && c == '0') {
        c = take(in);
        b = bigmul_text_base(announced_base(c));
        c = b->base == 8 ? c : take(in);
    }
    return bigmul_z_read_digits(r, in, c, b, negative);
}

bigmul_status bigmul_z_inp_str(bigmul_z_ptr r, FILE *stream, int base, size_t *bytes) {
    if (!is_input_base(base))
        return BIGMUL_BAD_ARGUMENT;
    input in = {.stream = stream ? stream : stdin, .limit = SIZE_MAX};
    flockfile(in.stream);
    bigmul_status status = read_number(r, &in, base);
    funlockfile(in.stream);
    if (status == BIGMUL_OK)
        GIVE(bytes, in.taken);
    return status;
}
